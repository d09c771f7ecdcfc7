// Parties, guilds and marriage, which are the game's groups, clans and marriages; castles; and the bank.
#include <mudlib.h>
#include <society.h>

virtual inherit "/languages/athena/commands/career";

private object *party(int id) {
    object leader = id && GROUPS->find_group(id);
    return leader ? filter(GROUPS->query_members(leader), #'is_player) : ({});
}

private int list_members(string *names, int type, struct place array) {
    return fill(array, map(names, type ? #'id_of_name : #'capitalize));
}

// Older scripts give no array, and find the members in fixed ones.
private int do_getpartymember(int id, int type = 0, struct place array = 0) {
    string *names = party(id)->query_name();
    if (!array) fill_named("$@partymembercount", ({ sizeof(names) }));
    if (type < 0 || type > 2) fail("getpartymember has no type " + type + ".");
    return list_members(names, type, array || locate("$@", "$@partymember" + ({ "name$", "cid", "aid" })[type], 0));
}

private int|string do_getpartyleader(int id, int type = 0) {
    if (!sizeof(party(id))) return type ? -1 : "null";
    object leader = party(id)[0];
    switch (type) {
    case 1..2: return id_of(leader);
    case 3:    return job_of(leader);
    case 4:    return map_name(object_name(environment(leader)));
    case 5:    return leader->query(P_LEVEL);
    }
    return leader->a_name();
}

// What follows the id may have the map from which they are taken, and then whether the leader is.
private void warp_members(object *members, string map, int x, int y, mixed *rest) {
    object leader = sizeof(members) && members[0];
    string *origins = filter(rest, #'stringp);
    if (sizeof(origins) && origins[0] != "") members &= players_in(file_of("map", origins[0]));
    if (sizeof(origins) && sizeof(rest) > 1 && stringp(rest[<2]) && !rest[<1]) members -= ({ leader });
    if (map == "Leader" && leader) map = object_name(environment(leader));
    send_all(members, map == "SavePoint" ? save_point(attached()) : map, x, y);
}

private void do_warpparty(string map, int x, int y, int id, varargs mixed *rest) {
    warp_members(party(id), map, x, y, rest);
}

private object *guild(int id) { return id && CLANS->query_info(id) ? CLANS->query_present(id) : ({}); }

private void do_warpguild(string map, int x, int y, int id, varargs mixed *rest) {
    warp_members(guild(id), map, x, y, rest);
}

private int|string do_getguildinfo(int type, varargs mixed *which) {
    mixed key = sizeof(which) ? which[0] : CLANS->query_clan_id(attached());
    mapping clan = key && CLANS->query_info(key);
    if (!clan) return type == 0 || type == 9 ? "" : -1;
    switch (type) {
    case 0:  return clan["name"];
    case 1:  return clan["id"];
    case 3:  return sizeof(guild(clan["id"]));
    case 9:  return capitalize(CLANS->query_clan_leader(clan["id"]) || "");
    case 10: return id_of_name(CLANS->query_clan_leader(clan["id"]));
    // A clan gains no experience, so it stays at level 1, without skills.
    case 2:  return 1;
    case 6..8: return 0;
    }
    return fail("A clan has no figure " + type + ".");
}

private int do_getguildmember(int id, int type, struct place array) {
    mapping clan = id && CLANS->query_info(id);
    return list_members(clan ? m_indices(clan["members"]) : ({}), type, array);
}

private void do_maprespawnguildid(string room, int id, int flags) {
    object *members = players_in(room) & guild(id);
    send_all((flags & 1 ? members : ({})) + (flags & 2 ? players_in(room) - members : ({})), "SavePoint", 0, 0);
    if (flags & 4) remove_monsters(spawns_of(room), 0);
}

private struct place castle_figure(string room, int index) {
    return (<place> scope_of("$"), "$(castle " + room + ")", index);
}

// `edition` is "" or "2", for the two wars over castles.
private struct place war(string edition) { return (<place> realm.temporary, "$@(war" + edition + ")", 0); }

private void set_war(string edition, int is_on) {
    if (fetch(war(edition)) == is_on) return;
    assign(war(edition), is_on);
    broadcast((is_on ? "OnAgitStart" : "OnAgitEnd") + edition);
}

private object partner() {
    string name = MARRIAGES->query_spouse(attached());
    return name && find_player(name);
}

private int do_marriage(string name) {
    object other = find_player(lower_case(name));
    if (!other || MARRIAGES->marry(attached(), other)) return 0;
    attached()->tell("You are now married to " + other->a_name() + ".");
    other->tell("You are now married to " + attached()->a_name() + ".");
    return 1;
}

private int do_divorce() {
    object *couple = ({ attached(), partner() }) - ({ 0 });
    if (!MARRIAGES->divorce(attached())) return 0;
    couple->tell("Your marriage has ended.");
    return 1;
}

private int do_warppartner(string map, int x, int y) {
    if (partner()) send_all(({ partner() }), map, x, y);
    return !!partner();
}

private void open_vault(string hint) {
    VAULT->open_for(attached());
    attached()->tell(hint);
}

private int do_openstorage(int storage = 0, int access = 3) {
    if (access != 3) fail("A storage can only be opened with STORAGE_ACCESS_ALL.");
    open_vault("Your storage is open here: \"storage\", \"store THING\" and \"retrieve THING\".");
    return 1;
}

private int do_guildopenstorage() {
    if (!CLANS->query_clan_id(attached())) return 2;
    open_vault("Your clan's storage is open here: \"storage clan\", \"store THING for clan\" and "
        "\"retrieve THING from clan\".");
    return 0;
}

protected void define_society() {
    define("getpartyname", "i", (: sizeof(party($1)) ? GROUPS->query_group_name(party($1)[0]) : "null" :));
    define("getpartymember", "i?ir", #'do_getpartymember);
    define("getpartyleader", "i?i", #'do_getpartyleader);
    define("warpparty", "siii?vvv", #'do_warpparty);

    define("getguildinfo", "i?v", #'do_getguildinfo);
    define("getguildname", "i", (: do_getguildinfo(1, $1) < 0 ? "null" : do_getguildinfo(0, $1) :));
    define("getguildmaster", "i", (: do_getguildinfo(1, $1) < 0 ? "null" : do_getguildinfo(9, $1) :));
    define("getguildmasterid", "i", (: max(0, do_getguildinfo(10, $1)) :));
    define("getguildmember", "iir", #'do_getguildmember);
    define("getguildonline", "i?i", (: $2 == 1 ? 0 : do_getguildinfo(3, $1) :));
    define("getmapguildusers", "Mi", (: sizeof(players_in($1) & guild($2)) :));
    define("getgdskilllv", "iv", (: min(0, do_getguildinfo(1, $1)) :));
    define("requestguildinfo", "i?s", (: $2 && trigger_event($2, 0, frame.script.file + ":" + frame.line) :));
    define("warpguild", "siii?vv", #'do_warpguild);
    define("maprespawnguildid", "Mii", #'do_maprespawnguildid);

    define("getcastlename", "M", (: load_object($1)->query(P_SHORT) :));
    define("getcastledata", "Mi", (: fetch(castle_figure($1, $2)) :));
    define("setcastledata", "Mii", (: assign(castle_figure($1, $2), $3) :));
    foreach (string edition: ({ "", "2" })) {
        define("agitstart" + edition, "", lambda(0, ({ #'set_war, edition, 1 })));
        define("agitend" + edition, "", lambda(0, ({ #'set_war, edition, 0 })));
        define("agitcheck" + edition, "", lambda(0, ({ #'fetch, ({ #'war, edition }) })));
    }

    define("marriage", "s", #'do_marriage);
    define("divorce", "", #'do_divorce);
    define("wedding", "", (: environment(attached())->announce(shown("Bells ring, and confetti falls.")) :));
    define("getpartnerid", "", (: id_of_name(MARRIAGES->query_spouse(attached())) :));
    define("ispartneron", "", (: !!partner() :));
    // Nobody adopts, or keeps a stall.
    foreach (string name: ({ "getchildid", "getmotherid", "getfatherid", "checkvending" })) define(name, "?s", (: 0 :));
    define("warppartner", "sii", #'do_warppartner);

    define("openstorage", "?ii", #'do_openstorage);
    define("guildopenstorage", "", #'do_guildopenstorage);
    define("openbank", "", (: open_vault("The bank is open here: \"balance\", \"deposit\" and \"withdraw\".") :));
    define("openmail", "", (: attached()->tell("Type \"mail\" to read or write letters.") :));
    define("isnight", "", (: CALENDAR->is_night() :));
}
