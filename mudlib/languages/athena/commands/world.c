// Commands for NPCs, monsters and map flags.
#include <mudlib.h>
#include "../limits.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

// What stands for each of Athena's pictures over a head.
#define EMOTIONS ([ \
    "e_gasp": "gasps", "e_what": "looks puzzled", "e_ho": "hums a tune", "e_lv": "looks smitten", "e_swt": "sweats", \
    "e_ic": "has an idea", "e_an": "scowls", "e_ag": "fumes", "e_cash": "thinks of money", "e_dots": "says nothing", \
    "e_scissors": "shows scissors", "e_rock": "shows rock", "e_paper": "shows paper", "e_lv2": "swoons", \
    "e_thx": "looks grateful", "e_wah": "wails", "e_sry": "looks sorry", "e_heh": "laughs", "e_swt2": "mops a brow", \
    "e_hmm": "ponders", "e_no1": "gives a thumbs-up", "e_no": "disagrees", "e_omg": "is aghast", "e_oh": "agrees", \
    "e_hlp": "waves for help", "e_go": "points the way", "e_sob": "sobs", "e_gg": "cackles", "e_kis": "blows a kiss", \
    "e_kis2": "blows kisses", "e_pif": "snorts", "e_ok": "nods", "e_bzz": "glares", "e_rice": "looks hungry", \
    "e_awsm": "beams", "e_meh": "pulls a face", "e_shy": "blushes", "e_pat": "looks approving", \
    "e_mp": "looks drained", "e_slur": "drools", "e_com": "beckons", "e_yawn": "yawns", "e_grat": "applauds", \
    "e_flash": "looks keen", "e_spin": "looks dizzy", "e_sigh": "sighs", "e_dum": "looks blank", \
    "e_loud": "grumbles", "e_otl": "despairs", \
])

private struct npc npc_or_own(string name) { return sizeof(name) ? npc_named(name) : run.npc; }

private string do_strnpcinfo(int type) {
    struct npc npc = run.npc;
    if (type < 0 || type > 4) fail("strnpcinfo has no type " + type + ".");
    string *parts = explode(npc.display_name, "#");
    return ({ npc.display_name, parts[0], implode(parts[1..], "#"), npc.name,
        npc.room ? map_name(npc.room) : "" })[type];
}

private int do_getnpcid(string name = 0) {
    struct npc npc = name ? realm.npcs[name[..LONGEST_NAME - 1]] : run.npc;
    return npc && npc.id;
}

private void set_disabled(int is_disabled, string name) {
    struct npc npc = npc_or_own(name);
    npc.is_disabled = is_disabled;
    embody(npc);
}

private void do_setnpcdescription(string text) {
    run.npc.description = shown(text);
    embody(run.npc);
}

private void do_npctalk(string text, string name = 0, int shows_name = 1) {
    struct npc npc = npc_or_own(name);
    object room = npc.room && find_object(npc.room);
    string words = shown(text);
    if (shows_name && npc.body && npc.body->query_label() && living(npc.body)) npc.body->speak(words);
    else if (room) room->announce(words);
}

private void do_emotion(int number, int is_for_player = 0, string name = 0) {
    mapping fitting = filter(EMOTIONS, (: constant_named(frame.script.glossary, $1)[0] == number :));
    string deed = sizeof(fitting) ? shown(m_values(fitting)[0] + ".") : fail("There is no emotion " + number + ".");
    struct npc npc = name ? realm.npcs[name[..LONGEST_NAME - 1]] : run.npc;
    object who = !is_for_player ? npc && npc.body : name ? find_player(name) : attached();
    if (who && living(who) && who->query_label()) environment(who)->announce(capitalize(who->the_name()) + " " + deed);
}

private void do_monster(string room, int x, int y, string name, string file, int amount, string event = "") {
    if (amount < 1 || amount > MOST_AT_ONCE) fail("The amount must be from 1 to " + MOST_AT_ONCE + ".");
    if (event != "") find_event(event);
    load_room(room);
    struct spawn spawn = (<spawn> file: run.npc.file,
        line: frame.script.file == run.npc.file ? frame.line : run.npc.line,
        room: room, monster: file, name: name[..LONGEST_NAME - 1], amount: amount, delay: -1, event: event,
        is_summoned: 1, living: ({}));
    add_fixture(spawn);
    stock(spawn, 1);
}

private void do_areamonster(string room, int x, int y, int other_x, int other_y, varargs mixed *rest) {
    do_monster(room, x, y, rest...);
}

private struct spawn *spawns_with(string room, string event) {
    return filter(spawns_of(room), (: lower_case(event) == "all" || $1.event == event :));
}

private int do_mobcount(string room, string event) {
    load_room(room);
    int count = 0;
    foreach (struct spawn spawn: spawns_with(room, event)) count += sizeof(spawn.living - ({ 0 }));
    return count;
}

private void remove_monsters(struct spawn *spawns, int sends_events) {
    foreach (struct spawn spawn: spawns) {
        foreach (object monster: spawn.living - ({ 0 })) {
            bury(monster);
            monster->act("vanishes.");
            destruct(monster);
            if (sends_events && spawn.event != "") trigger_event(spawn.event, 0, spawn.file + ":" + spawn.line);
        }
    }
}

private string known_flag(int|string name) {
    return is_map_flag(as_text(name)) ? name : fail("Unknown map flag " + name + ".");
}

private void do_setmapflag(string room, int|string name, int value = 1) {
    if (!master()->may_write(geteuid(), room)) fail(room + " is not yours to change.");
    change_flag(room, known_flag(name), value);
}

private void do_consolemes(int type, string pattern, varargs mixed *values) {
    CHANNELS->broadcast("staff", literal(run.npc.name) + ": " + shown(format(pattern, values...)));
}

protected void define_world() {
    define("strnpcinfo", "i", #'do_strnpcinfo);
    define("getnpcid", "?s", #'do_getnpcid);
    define("disablenpc", "?s", (: set_disabled(1, $1) :));
    define("enablenpc", "?s", (: set_disabled(0, $1) :));
    define("hideonnpc", "?s", (: set_disabled(1, $1) :));
    define("hideoffnpc", "?s", (: set_disabled(0, $1) :));
    define("setnpcdescription", "s", #'do_setnpcdescription);
    define("npctalk", "s?si", #'do_npctalk);
    define("emotion", "i?is", #'do_emotion);

    define("monster", "MiisBi?s", #'do_monster);
    define("areamonster", "MiiiisBi?s", #'do_areamonster);
    define("mobcount", "Ms", #'do_mobcount);
    define("killmonster", "Ms?i", (: remove_monsters(filter(spawns_with($1, $2), (: $1.is_summoned :)), $3) :));
    define("killmonsterall", "M?i", (: remove_monsters(spawns_of($1), $2) :));

    define("setmapflag", "Mv?i", #'do_setmapflag);
    define("removemapflag", "Mv", (: do_setmapflag($1, $2, 0) :));
    define("getmapflag", "Mv", (: flags_of($1)[known_flag($2)] :));

    define("consolemes", "is?v*", #'do_consolemes);
    define("debugmes", "s?v*", function void(varargs mixed *arguments) { do_consolemes(0, arguments...); });
}
