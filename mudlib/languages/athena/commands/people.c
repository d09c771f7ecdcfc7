// Commands for players: who they are, their health and their place.
#include <mudlib.h>
#include <society.h>

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/commands/quests";

private string do_strcharinfo(int type, string fallback = "", int id = 0) {
    object player = id ? player_for(id) : attached();
    if (!player) return fallback;
    switch (type) {
    case 0: return player->a_name();
    case 1: return GROUPS->query_group_name(player) || "";
    case 2: return CLANS->query_clan(player) || "";
    case 3: return map_name(object_name(environment(player)));
    }
    return "";
}

// Nobody is in a battleground, or in what Athena calls a clan.
private int do_getcharid(int type, int|string who = 0) {
    object player = who ? player_for(who) : run.player;
    if (!player || type > 3) return 0;
    return type == 1 ? GROUPS->query_group_id(player) : type == 2 ? CLANS->query_clan_id(player) : id_of(player);
}

protected void change_vigour(object player, int health, int mana) {
    note_change(player);
    if (mana) player->set(P_MANA, max(0, min(player->query(P_MANA) + mana, player->query(P_MAX_MANA))));
    if (health < 0) player->hurt(-health);
    else player->heal(health);
}

private void do_percentheal(int health, int mana = 0) {
    change_vigour(attached(), attached()->query(P_MAX_HP) * health / 100, attached()->query(P_MAX_MANA) * mana / 100);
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
        if (who)
            send(who, map in ({ "Save", "SavePoint", "SavePointAll" }) ? save_point(who) : file_of("map", map), x, y);
}

protected object *players_in(string room) {
    return find_object(room) ? filter(all_inventory(find_object(room)), #'is_player) : ({});
}

// Type 1 takes only the guild of that id, and 2 only the party.
private void do_mapwarp(string from, string to, int x = 0, int y = 0, int type = 0, int id = 0) {
    send_all(filter(players_in(from), (: !type || do_getcharid(3 - type, id_of($1)) == id :)), to, x, y);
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

protected void define_people() {
    define("strcharinfo", "i?si", #'do_strcharinfo);
    define("getcharid", "i?v", #'do_getcharid);
    define("playerattached", "", (: id_of(run.player) :));
    define("isloggedin", "i?i", (: !!player_for($1) :));
    define("getgmlevel", "", (: ({ 0, 60, 99 })[attached()->query_rank()] :));
    define("getusers", "i", #'do_getusers);
    define("getmapusers", "M", (: sizeof(players_in($1)) :));

    define("heal", "i?i", (: change_vigour(attached(), $1, $2) :));
    define("percentheal", "i?i", #'do_percentheal);
    define("getexp", "i?i", #'do_getexp);
    define("unitkill", "i", #'do_unitkill);
    define("warp", "M?iii", (: send(attached(), $1, $2, $3) :));
    define("mapwarp", "MM?iiii", #'do_mapwarp);
    define("savepoint", "M?ii", #'do_savepoint);

    define("dispbottom", "s?i", (: attached()->tell(shown($1)) :));
    define("message", "vs", #'do_message);
    define("announce", "si?v*", #'do_announce);
    define("mapannounce", "Msi?v*", (: tell_all(players_in($1), $2, $3) :));

    define_quests();
}
