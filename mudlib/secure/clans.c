// Clans, which Athena's scripts call guilds. Players found and run them with the "clan" command.
//
// Any code can make a clan, and can enrol and dismiss recruits. Higher ranks reach the clan's money and things, so only
// a player who types can give or take those. A clan is given as its name in any case or as its number, and a player
// as its object or its name. The records are "clan/NUMBER", "clan-name/NAME", "clan-of/PLAYER" and "clans".
#pragma no_clone, no_inherit, no_shadow

#include <mudlib.h>
#include <society.h>

inherit "/secure/record";

#define MOST_CLANS     1000
#define MOST_MEMBERS   200
#define LONGEST_MOTTO  200
#define FOUNDING_FEE   100
#define FOUNDING_LEVEL 3

// From a player to the number of the clan that has last invited it.
private mapping invitations = ([]);

private string name_of(object|string who) {
    string name = stringp(who) ? lower_case(who) : is_player(who) && who->query_name();
    return ACCOUNTS->exists(name) && name;
}

private int number_at(string key) { return (read_record(key) || ([]))["id"]; }

// The number of a player's clan, or 0.
int query_clan_id(object|string who) { return name_of(who) && number_at("clan-of/" + name_of(who)); }

// A clan's "id", "name", "motto", "founded" and "members", which maps their names to ranks; or 0.
mapping query_info(int|string clan) {
    return read_record("clan/" + (intp(clan) ? clan : number_at("clan-name/" + lower_case(clan[..99]))));
}

// The name of a player's clan, or 0.
string query_clan(object|string who) { return (query_info(query_clan_id(who)) || ([]))["name"]; }

// From CLAN_RECRUIT to CLAN_LEADER, or 0 without a clan.
int query_clan_rank(object|string who) {
    mapping clan = query_info(query_clan_id(who));
    return clan && clan["members"][name_of(who)];
}

// The name of a clan's leader, or 0.
string query_clan_leader(int|string clan) {
    foreach (string name, int rank: (query_info(clan) || ([]))["members"] || ([]))
        if (rank == CLAN_LEADER) return name;
    return 0;
}

// The members of a clan who are in the game.
object *query_present(int|string clan) {
    return map(m_indices((query_info(clan) || ([]))["members"] || ([])), #'find_player) - ({ 0 });
}

// The names of all clans, in lower case.
string *query_clans() { return map(store_keys("clan-name/"), (: $1[sizeof("clan-name/")..] :)); }

// Shows a line to all of a clan who are in the game, but for those that are named.
void tell_clan(int|string clan, string text, varargs object *excluded) {
    mapping info = query_info(clan);
    if (info) (query_present(clan) - excluded)->tell(coloured("GREEN", "[" + info["name"] + "]") + " " + text);
}

// 0 takes the player out.
private void set_rank(int id, string name, int rank) {
    mapping clan = query_info(id);
    clan["members"] = filter(clan["members"] + ([ name: rank ]), (: $2 :));
    write_record("clan/" + id, clan);
    if (rank) write_record("clan-of/" + name, ([ "id": id ]));
    else store_delete("clan-of/" + name);
}

// Makes a clan without members. Gives the reason why it cannot, or 0.
string create_clan(string name) {
    if (sizeof(name) < 2 || sizeof(name) > 24 || !regmatch(name, "^[A-Za-z]+([ '-][A-Za-z]+)*\\z"))
        return "A clan's name has 2 to 24 letters, in one word or several.";
    if (query_info(name)) return "There is a clan of that name already.";
    if (sizeof(query_clans()) >= MOST_CLANS) return "There are " + MOST_CLANS + " clans already.";
    int id = number_at("clans") + 1;
    write_record("clans", ([ "id": id ]));
    write_record("clan-name/" + lower_case(name), ([ "id": id ]));
    write_record("clan/" + id, ([ "id": id, "name": capitalize(name), "founded": time(), "members": ([]) ]));
    return 0;
}

// Takes a recruit out of its clan. Gives the reason why it cannot, or 0.
string dismiss_recruit(object|string who) {
    int rank = query_clan_rank(who), id = query_clan_id(who);
    if (rank != CLAN_RECRUIT) return rank ? "Only a recruit can be dismissed so." : "That is nobody in a clan.";
    tell_clan(id, capitalize(name_of(who)) + " leaves the clan.");
    set_rank(id, name_of(who), 0);
    return 0;
}

// Makes a player a recruit of a clan, also if it is a recruit of another. Gives the reason why it cannot, or 0.
string enrol(object|string who, int|string clan) {
    mapping info = query_info(clan);
    string name = name_of(who);
    if (!info || !name) return info ? "Only players join clans." : "There is no such clan.";
    if (name in info["members"]) return 0;
    if (query_clan_rank(who) > CLAN_RECRUIT) return capitalize(name) + " belongs to another clan.";
    if (sizeof(info["members"]) >= MOST_MEMBERS) return "A clan has at most " + MOST_MEMBERS + " members.";
    dismiss_recruit(who);
    set_rank(info["id"], name, CLAN_RECRUIT);
    tell_clan(clan, capitalize(name) + " joins the clan.");
    return 0;
}

// The rest is for the player who typed. Each gives what to tell that player, or 0.

private string judge_rank(int needed) {
    int rank = query_clan_rank(require_actor());
    return !rank ? "You are in no clan." : rank < needed
        && "Only " + (needed == CLAN_LEADER ? "the leader" : "an officer or the leader") + " can do that.";
}

string found(string name) {
    string founder = require_actor();
    object me = actor();
    if (query_clan_id(founder)) return "You are in a clan already.";
    if (me->query(P_LEVEL) < FOUNDING_LEVEL) return "You can found a clan from level " + FOUNDING_LEVEL + " on.";
    if (me->query(P_COINS) < FOUNDING_FEE) return "Founding a clan costs " + pence(FOUNDING_FEE) + ".";
    string refusal = create_clan(name);
    if (refusal) return refusal;
    me->add_coins(-FOUNDING_FEE);
    set_rank(query_info(name)["id"], founder, CLAN_LEADER);
    return "You pay " + pence(FOUNDING_FEE) + ", and found the clan " + query_clan(founder) + ".";
}

string invite(string name) {
    string refusal = judge_rank(CLAN_OFFICER);
    object guest = find_player(name);
    if (refusal || !guest) return refusal || "Nobody of that name is playing.";
    if (query_clan_id(guest)) return guest->a_name() + " is in a clan already.";
    if (invitations[guest] == query_clan_id(actor())) return guest->a_name() + " has been invited already.";
    invitations[guest] = query_clan_id(actor());
    guest->tell(actor()->a_name() + " invites you to the clan " + query_clan(actor())
        + ". Type \"clan accept\" to join.");
    return "You invite " + guest->a_name() + ".";
}

string accept() {
    if (query_clan_id(require_actor())) return "You are in a clan already.";
    int id = invitations[actor()];
    m_delete(invitations, actor());
    return id ? enrol(actor(), id) : "No clan has invited you.";
}

private string dissolve(mapping clan) {
    if (!VAULT->is_clan_empty(clan["id"])) return "Take out the clan's money and things first.";
    tell_clan(clan["id"], "The clan is no more.");
    foreach (string name: m_indices(clan["members"])) store_delete("clan-of/" + name);
    store_delete("clan-name/" + lower_case(clan["name"]));
    store_delete("clan/" + clan["id"]);
    return 0;
}

string leave() {
    string refusal = judge_rank(CLAN_RECRUIT);
    if (refusal) return refusal;
    mapping clan = query_info(query_clan_id(actor()));
    if (query_clan_rank(actor()) == CLAN_LEADER)
        return sizeof(clan["members"]) > 1 ? "Name another leader first, or disband the clan." : dissolve(clan);
    tell_clan(clan["id"], actor()->a_name() + " leaves the clan.");
    set_rank(clan["id"], actor()->query_name(), 0);
    return 0;
}

private int is_admin_typing() { return ACCOUNTS->query_rank(require_actor()) == RANK_ADMIN; }

string disband(string name) {
    // The name must be typed, against slips. An admin can disband any clan.
    mapping clan = query_info(name);
    if (clan && is_admin_typing()) return dissolve(clan) || "You disband the clan " + clan["name"] + ".";
    return judge_rank(CLAN_LEADER) || (clan && clan["id"] == query_clan_id(actor())
        ? dissolve(clan) : "To be sure, type \"clan disband " + query_clan(actor()) + "\".");
}

string change_rank(string name, int rank) {
    // 0 expels. One changes only those below oneself, and only the leader makes an equal. An admin changes anybody.
    int id = query_clan_id(name), own = query_clan_rank(require_actor());
    if (rank < 0 || rank > CLAN_LEADER) return "There is no such rank.";
    if (!is_admin_typing()) {
        string refusal = judge_rank(CLAN_OFFICER);
        if (refusal || id != query_clan_id(actor())) return refusal || "Your clan has no member of that name.";
        if (query_clan_rank(name) >= own || rank >= own && own != CLAN_LEADER) return "Your rank does not allow that.";
    }
    if (!id) return "That is nobody in a clan.";
    string leader = query_clan_leader(id);
    string news = capitalize(name_of(name))
        + (rank ? " now has the rank of " + CLAN_RANKS[rank] + "." : " is expelled.");
    int is_stranger = id != query_clan_id(actor());
    tell_clan(id, news);
    if (rank == CLAN_LEADER && leader) set_rank(id, leader, CLAN_OFFICER);
    set_rank(id, name_of(name), rank);
    return is_stranger && news;
}

string set_motto(string text) {
    string refusal = judge_rank(CLAN_OFFICER);
    if (refusal || sizeof(text) > LONGEST_MOTTO)
        return refusal || "A motto has at most " + LONGEST_MOTTO + " characters.";
    mapping clan = query_info(query_clan_id(actor()));
    write_record("clan/" + clan["id"], clan + ([ "motto": text != "" && text ]));
    return text == "" ? "The clan now has no motto." : "The motto is set.";
}
