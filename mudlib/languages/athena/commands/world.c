// Commands for NPCs, monsters and map flags.
#include <mudlib.h>
#include "../limits.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

#define LAST_EMOTION 80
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
    "e_loud": "grumbles", "e_otl": "despairs", "e_X": "refuses", "e_mute": "is speechless", "e_hp": "looks faint", \
    "e_dice1": "throws a one", "e_dice2": "throws a two", "e_dice3": "throws a three", "e_dice4": "throws a four", \
    "e_dice5": "throws a five", "e_dice6": "throws a six", "e_luv": "looks lovelorn", "e_virgin": "looks innocent", \
    "e_mobile": "listens", "e_mail": "waves a letter", "e_hum": "looks doubtful", "e_abs": "looks absent", \
    "e_oops": "winces", "e_spit": "spits", "e_ene": "looks fierce", "e_panic": "panics", "e_whisp": "whispers", \
])

protected struct npc npc_or_own(string name) { return sizeof(name) ? npc_named(name) : run.npc; }

private string do_strnpcinfo(int type, string fallback = "", int id = 0) {
    struct npc npc = id ? (filter(m_values(realm.npcs), (: $1.id == id :)) + ({ 0 }))[0] : run.npc;
    if (!npc) return fallback;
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
    if (!tolerate((: npc_or_own(name) :))) return;
    struct npc npc = npc_or_own(name);
    npc.is_disabled = is_disabled;
    // A script may enable dozens, and making a body is costly.
    if (is_disabled || npc.body || run.allowance.bodies_made++ < BODIES_AT_FIRST) embody(npc);
    else set_alarm(1, (: embody(npc) :));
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

protected void show_emotion(object who, int number) {
    if (number < 0 || number > LAST_EMOTION) fail("There is no emotion " + number + ".");
    mapping fitting = filter(EMOTIONS, (: constant_named(frame.script.glossary, $1)[0] == number :));
    // The others are the flags of countries, and signals.
    string deed = shown(sizeof(fitting) ? m_values(fitting)[0] + "." : "waves a flag.");
    if (who && living(who) && who->query_label()) environment(who)->announce(capitalize(who->the_name()) + " " + deed);
}

private void do_emotion(int number, int is_for_player = 0, string name = 0) {
    struct npc npc = name ? realm.npcs[name[..LONGEST_NAME - 1]] : run.npc;
    show_emotion(!is_for_player ? npc && npc.body : name ? find_player(name) : attached(), number);
}

// Gives the id of the last one.
protected int do_monster(string room, int x, int y, string name, int|string id, int amount, string event = "",
    int size = 0, int loyalty = 0) {
    string *mob = find_mob(frame.script.glossary, id) || fail(lack_of("mob", id));
    if (loyalty) fail("A monster cannot be given an AI.");
    if (amount < 1 || amount > MOST_AT_ONCE) fail("The amount must be from 1 to " + MOST_AT_ONCE + ".");
    if (event == "0") event = "";
    if (!find_object(room)) load_room(room);
    struct spawn spawn = (<spawn> file: run.npc.file,
        line: frame.script.file == run.npc.file ? frame.line : run.npc.line,
        room: room, monster: mob[0], size: ([ 1: "tiny", 2: "big" ])[size] || mob[1],
        name: name[..LONGEST_NAME - 1], amount: amount, delay: -1, event: event,
        is_summoned: 1, living: ({}));
    add_fixture(spawn);
    stock(spawn, 1);
    return sizeof(spawn.living) && monster_id(spawn.living[<1]);
}

private int do_areamonster(string room, int x, int y, int other_x, int other_y, varargs mixed *rest) {
    return do_monster(room, x, y, rest...);
}

private struct spawn *spawns_with(string room, string event) {
    return filter(spawns_of(room), (: lower_case(event) == "all" || $1.event == event :));
}

private int do_mobcount(string room, string event) {
    load_room(room);
    int count = 0;
    foreach (struct spawn spawn: spawns_with(room, event))
        count += spawn.is_stocking ? spawn.amount - sizeof(spawn.dead) : sizeof(spawn.living - ({ 0 }));
    return count;
}

protected void remove_monster(object monster) {
    bury(monster);
    monster->act("vanishes.");
    destruct(monster);
}

protected void remove_monsters(struct spawn *spawns, int sends_events) {
    foreach (struct spawn spawn: spawns) {
        if (spawn.is_summoned) spawn.is_stocking = 0;
        foreach (object monster: spawn.living - ({ 0 })) {
            remove_monster(monster);
            if (sends_events && spawn.event != "") trigger_event(spawn.event, 0, spawn.file + ":" + spawn.line);
        }
    }
}

private string known_flag(int|string name) {
    return is_map_flag(as_text(name)) ? name : flag_name(name) || fail("Unknown map flag " + name + ".");
}

protected void do_setmapflag(string room, int|string name, int|string value = 1) {
    if (!master()->may_write(geteuid(), room)) fail(room + " is not yours to change.");
    change_flag(room, known_flag(name), intp(value) ? value : 1);
}

private int do_getmapflag(string room, int|string name) {
    mixed value = flags_of(room)[known_flag(name)];
    return intp(value) ? value : 1;
}

private void do_consolemes(int type, string pattern, varargs mixed *values) {
    CHANNELS->broadcast("staff", literal(run.npc.name) + ": " + shown(format(pattern, values...)));
}

protected void define_world() {
    define("strnpcinfo", "i?si", #'do_strnpcinfo);
    define("getnpcid", "?s", #'do_getnpcid);
    define("disablenpc", "?s", (: set_disabled(1, $1) :));
    define("enablenpc", "?s", (: set_disabled(0, $1) :));
    define("hideonnpc", "?s", (: set_disabled(1, $1) :));
    define("hideoffnpc", "?s", (: set_disabled(0, $1) :));
    define("setnpcdescription", "s", #'do_setnpcdescription);
    define("npctalk", "s?si", #'do_npctalk);
    define("emotion", "i?is", #'do_emotion);

    define("monster", "MiisBi?sii", #'do_monster);
    define("areamonster", "MiiiisBi?sii", #'do_areamonster);
    define("mobcount", "Ms", #'do_mobcount);
    define("killmonster", "Ms?i", (: remove_monsters(filter(spawns_with($1, $2), (: $1.is_summoned :)), $3) :));
    define("killmonsterall", "M?i", (: remove_monsters(spawns_of($1), $2) :));

    define("setmapflag", "Mv?v", #'do_setmapflag);
    define("removemapflag", "Mv", (: do_setmapflag($1, $2, 0) :));
    define("getmapflag", "Mv", #'do_getmapflag);

    define("consolemes", "is?v*", #'do_consolemes);
    define("debugmes", "s?v*", function void(varargs mixed *arguments) { do_consolemes(0, arguments...); });
}
