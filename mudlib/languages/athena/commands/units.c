// Commands for areas and units. An area is a whole room, and a unit is a player, an NPC or a script's monster.
#include <interactive_info.h>
#include <mudlib.h>
#include <society.h>
#include "../limits.h"
#include "../steps.h"

virtual inherit "/languages/athena/commands/flow";
virtual inherit "/languages/athena/commands/people";
virtual inherit "/languages/athena/commands/world";

#define UNIT_PLAYER  0
#define UNIT_NPC     1
#define UNIT_MONSTER 3
#define BLOCK_NPC    256

private struct npc npc_with(int|string id) {
    if (stringp(id)) return realm.npcs[id[..LONGEST_NAME - 1]];
    if (id == run.npc.id) return run.npc;
    foreach (string name, struct npc npc: realm.npcs)
        if (npc.id == id) return npc;
    return 0;
}

// 0 if it is not in the game now.
protected object unit_for(int id) {
    return player_for(id) || monster_with(id) || npc_with(id) && npc_with(id).body;
}

private int do_getunittype(int id) {
    return player_for(id) ? UNIT_PLAYER : monster_with(id) ? UNIT_MONSTER : npc_with(id) ? UNIT_NPC : -1;
}

private string do_getunitname(int id) {
    return npc_with(id) ? npc_with(id).display_name : unit_for(id) ? unit_for(id)->a_name() : "";
}

private int do_getmapxy(struct place map, struct place x, struct place y, int type, int|string who = 0) {
    struct npc npc = type == UNIT_NPC && (who ? npc_with(who) : run.npc);
    object unit = type == UNIT_PLAYER ? (who ? player_for(who) : attached())
        : type == UNIT_MONSTER && intp(who) && monster_with(who);
    string room = npc ? npc.room : unit && environment(unit) && object_name(environment(unit));
    if (!room) return -1;
    int *spot = npc ? ({ npc.x, npc.y }) : spot_of(unit);
    assign(map, map_name(room));
    assign(x, spot[0]);
    assign(y, spot[1]);
    return 0;
}

// The room that the script is about, if the arguments do not begin with a map.
private string room_in(mixed *arguments) {
    return sizeof(arguments) && stringp(arguments[0]) ? file_of("map", arguments[0])
        : run.npc.room || file_of("map", "this");
}

private int|string do_getmapinfo(int type, varargs mixed *map) {
    if (sizeof(map) && !find_file(frame.script.glossary, "map", map[0])) return -1;
    if (type == 5) return sizeof(filter(fixtures_of(room_in(map)), (: baseof((<npc>), $1) :)));
    return type ? fail("A room has no size, zone or number.") : map_name(room_in(map));
}

private int do_getunits(int types, struct place array, int limit, string room = 0) {
    int *ids = ({});
    if (types & 1) ids += map(room ? players_in(room) : players(), #'id_of);
    if (types & 2) ids += map(filter(all_monsters(), (: !room || environment($1) == find_object(room) :)), #'monster_id);
    if (types & 128) ids += map(filter(m_values(realm.npcs), (: $1.room && $1.room == (room || $1.room) :)), (: $1.id :));
    return fill(array, limit > 0 ? ids[..limit - 1] : ids);
}

private void do_unitwarp(int id, string map, int x, int y) {
    object unit = id ? player_for(id) || monster_with(id) : attached();
    if (unit) send_all(({ unit }), map, x, y);
}

private void do_unittalk(int id, string text, int shows_name = 1) {
    object unit = unit_for(id);
    if (!unit || !environment(unit)) return;
    environment(unit)->announce((shows_name ? capitalize(unit->the_name()) + " says: " : "") + shown(text));
}

private void do_showscript(string text, int id = 0, int audience = 2) {
    object unit = id ? unit_for(id) : run.player || run.npc.body;
    if (unit && audience == 25) unit->tell(shown(text));
    else if (unit) environment(unit)->announce(shown(text));
}

private void do_unitattack(int id, int|string target) {
    object attacker = monster_with(id) || fail("There is no monster " + id + ".");
    object victim = stringp(target) ? player_for(target) : unit_for(target);
    if (victim && environment(victim) == environment(attacker)) attacker->attack(victim);
}

// It serves the player, and is gone when its time is up.
private void do_summon(string name, int|string id, int milliseconds = 60000, string event = "") {
    object monster = monster_with(do_monster(file_of("map", "this"), 0, 0, name, id, 1, event));
    if (!monster) return;
    if (GROUPS->charm(monster, attached())) return remove_monster(monster);
    set_alarm(milliseconds, (: monster && remove_monster(monster) :));
}

private void do_cleanmap(string room) {
    foreach (object thing: find_object(room) ? all_inventory(find_object(room)) : ({}))
        if (!living(thing) && !thing->query(P_FIXED)) destruct(thing);
}

private int count_on_floor(string room, int x, int y, int other_x, int other_y, string file) {
    return find_object(room) && sizeof(NPC->find_items(find_object(room), file));
}

// Only a sprite that hides an NPC, or no longer does, makes a difference.
private int do_setnpcdisplay(string name, varargs mixed *looks) {
    struct npc npc = npc_with(name);
    if (!npc || !npc.room) return 1;
    if (stringp(looks[0])) npc.display_name = looks[0][..LONGEST_NAME - 1];
    int *numbers = filter(looks, #'intp);
    if (sizeof(numbers)) npc.sprite = numbers[0];
    embody(npc);
    return 0;
}

private void set_cloaked(int is_cloaked, string name, int id) {
    struct npc npc = npc_or_own(name);
    if (id) (npc.cloaks ||= ([]))[player_for(id)] = is_cloaked;
    else npc.cloaks = ([ 0: is_cloaked ]);
    embody(npc);
}

private void do_movenpc(string name, int x, int y) {
    npc_named(name).x = x;
    npc_named(name).y = y;
}

private struct place do_getvariableofpc(string name, int index, object player) {
    string prefix = prefix_of(name);
    if (!(prefix in ({ "", "@", "#", "##" })) || is_parameter(name)) fail(name + " is no variable of a player.");
    return (<place> prefix == "@" ? temporary_scope(player) : permanent_scope(player), name, index);
}

private mixed variable_of_player(struct place place, int id, varargs mixed *fallback) {
    if (player_for(id)) return do_getvariableofpc(place.name, place.index, player_for(id));
    return sizeof(fallback) ? fallback[0] : fail("There is no player " + id + ".");
}

private async void do_progressbar(string colour, int seconds) {
    object room = environment(attached());
    attached()->tell("This takes a moment. Stay where you are.");
    await(sleep(1000 * seconds));
    if (!run.player || environment(run.player) != room) stop();
}

private int do_setpcblock(int kinds, int is_on, int id = 0) {
    if (kinds & ~BLOCK_NPC) fail("Only PCBLOCK_NPC can be set.");
    if (kinds) assign(own_variable(subject(id), "@(busy)"), is_on && BLOCK_NPC);
    return 1;
}

private int do_gettimer(int type, int id = 0, string event = 0) {
    int *waits = map(filter(timers_of(subject(id)), (: $1[0] == (event || $1[0]) :)), (: $1[1].time - time() :));
    return !type ? sizeof(waits) : sizeof(waits) && capped(1000 * (type == 1 ? min(waits) : max(waits)));
}

private void do_addtimercount(string event, int milliseconds, int id = 0) {
    foreach (mixed *timer: filter(timers_of(subject(id)), (: $1[0] == event :))) {
        closure action = timer[1].action;
        cancel_alarm(timer[1]);
        timer[1] = set_alarm(1000 * (timer[1].time - time()) + milliseconds, action);
    }
}

private void do_logmes(string text) {
    // It counts as a line, so that a loop cannot fill the log.
    shown("");
    debug_message(printable(run.npc.name + (run.player ? " for " + run.player->query_name() : "") + ": "
        + regreplace(text, "\n", " ", 1)) + "\n");
}

private void do_getusersname() { say(implode(players()->a_name(), ", ")); }

private int do_getbattleflag(string name) {
    return (constant_named(frame.script.glossary, name) || ({ name[<5..] == "_rate" && 100 }))[0];
}

private void do_navigateto(string room) {
    attached()->tell("The place is: " + load_object(room)->query(P_SHORT) + ".");
}

protected void define_units() {
    define("areawarp", "Miiiis?i*", (: send_all(players_in($1), $6, $7, $8) :));
    define("warpchar", "siii", (: send_all(({ player_for($4) }) - ({ 0 }), $1, $2, $3) :));
    define("areaannounce", "Miiiisi?v*", (: tell_all(players_in($1), $6, $7) :));
    define("globalmes", "s?s", (: tell_all(players(), $2 ? visible_name(npc_named($2)) + ": " + $1 : $1, 0) :));
    define("getareausers", "?v*", function int(varargs mixed *area) { return sizeof(players_in(room_in(area))); });
    define("getusersname", "", #'do_getusersname);
    define("getareadropitem", "MiiiiI", #'count_on_floor);
    define("cleanmap", "M", #'do_cleanmap);
    define("cleanarea", "Miiii", #'do_cleanmap);
    define("getmapxy", "rrri?v", #'do_getmapxy);
    define("getmapinfo", "i?v", #'do_getmapinfo);
    define("getsavepoint", "i", (: $1 ? 0 : map_name(save_point(attached())) :));
    define("navigateto", "M?i*", #'do_navigateto);
    define("pvpon", "M", (: do_setmapflag($1, "pvp", 1) :));
    define("pvpoff", "M", (: do_setmapflag($1, "pvp", 0) :));
    define("gvgon", "M", (: do_setmapflag($1, "gvg", 1) :));
    define("gvgoff", "M", (: do_setmapflag($1, "gvg", 0) :));
    define("setmapflagnosave", "Ms?ii", (: do_setmapflag($1, "nosave", 1) :));

    define("getgroupid", "", commands["getgmlevel"].action);
    define("getunits", "iri?Miiii", #'do_getunits);
    define("getunittype", "i", #'do_getunittype);
    define("getunitname", "i", #'do_getunitname);
    define("rid2name", "i", #'do_getunitname);
    define("charid2rid", "i", (: id_of(player_for($1)) :));
    define("unitwarp", "isii", #'do_unitwarp);
    define("unittalk", "is?iii", #'do_unittalk);
    define("unitemote", "ii", (: show_emotion(unit_for($1), $2) :));
    define("unitattack", "iv?i", #'do_unitattack);
    define("summon", "sB?is", #'do_summon);
    define("checkidle", "?s", (: interactive(subject($1)) && interactive_info(subject($1), II_IDLE) :));
    define("showscript", "s?ii", #'do_showscript);
    define("killmonstergid", "i", (: monster_with($1) && remove_monster(monster_with($1)) :));
    define("getvariableofpc", "ri?v", #'variable_of_player, GIVES_PLACE);
    define("setpcblock", "ii?i", #'do_setpcblock);
    define("checkpcblock", "?i", (: fetch(own_variable(subject($1), "@(busy)")) :));

    define("setnpcdisplay", "sv?ii", #'do_setnpcdisplay);
    define("getnpcclass", "?s", (: npc_or_own($1).sprite :));
    define("cloakonnpc", "?si", (: set_cloaked(1, $1, $2) :));
    define("cloakoffnpc", "?si", (: set_cloaked(0, $1, $2) :));
    define("movenpc", "sii?i", #'do_movenpc);
    define("npcwalkto", "ii", (: do_movenpc(run.npc.name, $1, $2) :));

    define("attachnpctimer", "?s", (: !!(run.npc.timed_player = $1 ? player_for($1) : attached()) :));
    define("detachnpctimer", "?s", (: npc_or_own($1).timed_player = 0 :));
    define("gettimer", "i?is", #'do_gettimer);
    define("addtimercount", "si?i", #'do_addtimercount);
    define("progressbar", "si", #'do_progressbar, WAITS);
    define("logmes", "s?i", #'do_logmes);
    define("getbattleflag", "s", #'do_getbattleflag);
}
