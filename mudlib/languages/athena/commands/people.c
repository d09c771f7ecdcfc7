// Commands for players: who they are, their health, their place and their quests.
#include <mudlib.h>

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

private string do_strcharinfo(int type, string fallback = "", int id = 0) {
    object player = id ? player_for(id) : attached();
    if (type != 0 && type != 3) fail("The game has no parties, guilds or clans.");
    return !player ? fallback : type ? map_name(object_name(environment(player))) : player->a_name();
}

private int do_getcharid(int type, int|string who = 0) {
    if (type != 0 && type != 3) fail("The game has no parties, guilds or clans.");
    return id_of(who ? player_for(who) : run.player);
}

private void do_heal(int amount) {
    object player = attached();
    note_change(player);
    if (amount < 0) player->hurt(-amount);
    else player->heal(amount);
}

private void do_getexp(int amount) {
    if (amount <= 0) return;
    attached()->tell("You gain " + amount + " experience.");
    note_change(attached());
    attached()->add_xp(amount);
}

private void do_unitkill(int id) {
    object unit = player_for(id) || monster_with(id) || fail("There is no player " + id + ".");
    unit->hurt(unit->query(P_HP));
}

private void send(object who, string room, int x = 0, int y = 0) {
    NPC->warp(who, load_room(room), "leaves.", "arrives.");
    if (who) set_spot(who, x, y);
}

// `map` may also mean the room or the save point of each.
protected void send_all(object *travellers, string map, int x, int y) {
    foreach (object who: map == "Random" ? ({}) : travellers)
        if (who) send(who, map in ({ "Save", "SavePoint", "SavePointAll" }) ? save_point(who) : file_of("map", map), x, y);
}

protected object *players_in(string room) {
    return find_object(room) ? filter(all_inventory(find_object(room)), #'is_player) : ({});
}

private void do_mapwarp(string from, string to) {
    foreach (object player: players_in(from)) send(player, to);
}

private void do_savepoint(string room) {
    load_room(room);
    attached()->set(P_SAVE_POINT, room);
    note_change(attached());
}

private int do_getusers(int type) {
    if (!(type in ({ 0, 1, 8 }))) fail("getusers has no type " + type + ".");
    return sizeof(type == 1 ? players() : players_in(type ? run.npc.room || "" : object_name(environment(attached()))));
}

private void do_message(int|string who, string text) {
    object player = player_for(who);
    if (player) player->tell(shown(text));
}

protected void tell_all(object *listeners, string text, int flags) {
    listeners->tell(coloured(flags & 16 ? "BLUE" : "YELLOW", shown(text)));
}

private void do_announce(string text, int flags) {
    if ((flags & 3) == 0) return tell_all(players(), text, flags);
    if ((flags & 3) == 3) return tell_all(({ attached() }), text, flags);
    tell_all(players_in(flags & 8 && run.npc.room || file_of("map", "this")), text, flags);
}

private object quest_of(string file, int is_changed) {
    if (is_changed && !master()->may_write(geteuid(), file)) fail(file + " is not yours to change.");
    object quest = load_object(file);
    return function_exists("query_stage", quest) ? quest : fail(file + " is no quest.");
}

private int do_questprogress(string file) {
    int stage = quest_of(file, 0)->query_stage(attached());
    return stage == QUEST_DONE ? 2 : stage > 0;
}

protected void define_people() {
    define("strcharinfo", "i?si", #'do_strcharinfo);
    define("getcharid", "i?v", #'do_getcharid);
    define("playerattached", "", (: id_of(run.player) :));
    define("isloggedin", "i?i", (: !!player_for($1) :));
    define("getgmlevel", "", (: ({ 0, 60, 99 })[attached()->query_rank()] :));
    define("getusers", "i", #'do_getusers);
    define("getmapusers", "M", (: sizeof(players_in($1)) :));

    define("heal", "i?i", #'do_heal);
    define("percentheal", "i?i", (: do_heal(attached()->query(P_MAX_HP) * $1 / 100) :));
    define("getexp", "i?i", #'do_getexp);
    define("unitkill", "i", #'do_unitkill);
    define("warp", "M?iii", (: send(attached(), $1, $2, $3) :));
    define("mapwarp", "MM?ii", #'do_mapwarp);
    define("savepoint", "M?ii", #'do_savepoint);

    define("dispbottom", "s?i", (: attached()->tell(shown($1)) :));
    define("message", "vs", #'do_message);
    define("announce", "si?v*", #'do_announce);
    define("mapannounce", "Msi?v*", (: tell_all(players_in($1), $2, $3) :));

    define("setquest", "Q", (: quest_of($1, 1)->advance(attached(), 1) :));
    define("completequest", "Q", (: quest_of($1, 1)->complete(attached()) :));
    define("questprogress", "Q", #'do_questprogress);
}
