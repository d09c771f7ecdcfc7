// Following, charm and groups. A group fights together and shares experience and kills.
//
// Pets and charmed monsters are servants: they follow their master, count as part of its group, and take its orders.
// Like a fight, none of this is saved: it ends when a player quits. Pets are saved, as "man pets" says.
#pragma no_clone

#include <mudlib.h>
#include <society.h>

inherit "/daemons/groups/following";

#define MOST_MEMBERS 12
// What a kill is worth in all grows by this percentage for each further player, so that company pays.
#define BONUS_PER_MEMBER 25

// The first member leads.
struct group {
    int id;
    string name;
    object *members;
    mapping invited;
};

// From each member to its group.
private mapping groups = ([]);
// From a guest to who has last invited it.
private mapping hosts = ([]);
private int last_id;

private struct group group_of(object who) {
    struct group group = groups[query_master(who) || who];
    if (group) group.members -= ({ 0 });
    return group;
}

// The members of its group without their servants, the leader first. One who has no group is the only member.
object *query_members(object who) {
    struct group group = group_of(who);
    return group ? copy(group.members) : ({ query_master(who) || who });
}

// The members of its group and all their servants, wherever they are. It is among them itself.
object *query_group(object who) {
    object *all = query_members(who);
    foreach (object member: copy(all)) all += query_servants(member);
    return all;
}

// Those of query_group() who are in its room.
object *query_group_here(object who) { return filter(query_group(who), (: environment($1) == environment(who) :)); }

// Whether the two are in one group, or one serves the other.
int are_allies(object one, object other) { return other in query_group(one); }

// The number of its group, or 0. No other group ever gets the same.
int query_group_id(object who) { return group_of(who) && group_of(who).id; }

// The name of its group, or 0 without one.
string query_group_name(object who) {
    struct group group = group_of(who);
    return group && (group.name || group.members[0]->a_name() + "'s group");
}

// The leader of the group with that number, or 0.
object find_group(int id) {
    foreach (object who, struct group group: groups)
        if (group.id == id) return query_members(who)[0];
    return 0;
}

// Shows a line to all of its group, but for those that are named.
void tell_group(object who, string text, varargs object *excluded) { (query_members(who) - excluded)->tell(text); }

// Makes it the leader of a new group, unless it is in one. A `name` becomes the group's. Gives its number.
int form_group(object leader, string name = 0) {
    if (!group_of(leader)) {
        object *members = query_members(leader);
        last_id = max(last_id + 1, time());
        groups[members[0]] = (<group> last_id, 0, members, ([]));
    }
    if (name) group_of(leader).name = name;
    return query_group_id(leader);
}

// Adds a living to the group of another, which is formed if need be. Gives the reason why it cannot, or 0.
string add_member(object member, object newcomer) {
    if (!living(newcomer) || is_charmed(newcomer)) return capitalize(newcomer->the_name()) + " cannot join a group.";
    if (newcomer in query_members(member)) return capitalize(newcomer->the_name()) + " is in the group already.";
    if (sizeof(query_members(newcomer)) > 1) return capitalize(newcomer->the_name()) + " is in another group.";
    if (sizeof(query_members(member)) >= MOST_MEMBERS) return "A group has at most " + MOST_MEMBERS + " members.";
    form_group(member);
    tell_group(member, capitalize(newcomer->the_name()) + " joins the group.");
    struct group group = groups[newcomer] = group_of(member);
    group.members += ({ newcomer });
    m_delete(group.invited, newcomer);
    newcomer->tell("You join " + query_group_name(member) + ".");
    return 0;
}

// Makes a member the leader of its group.
void set_group_leader(object who) {
    struct group group = groups[who] && group_of(who);
    if (!group) return;
    group.members = ({ who }) + (group.members - ({ who }));
    who->tell("You now lead the group.");
    tell_group(who, capitalize(who->the_name()) + " now leads the group.", who);
}

// Takes a living out of its group, where it no longer follows or is followed. A group of one ends.
void remove_member(object who) {
    struct group group = groups[who] && group_of(who);
    if (!group) return;
    int was_leader = group.members[0] == who;
    object *others = group.members -= ({ who });
    m_delete(groups, who);
    if (query_leader(who) in others) stop_following(who);
    foreach (object follower: query_followers(who) & others) stop_following(follower);
    others->tell(capitalize(who->the_name()) + " leaves the group.");
    if (sizeof(others) == 1) m_delete(groups, others[0]);
    else if (sizeof(others) && was_leader) set_group_leader(others[0]);
}

// Notes that a player may join the leader's group.
void invite(object leader, object guest) {
    form_group(leader);
    group_of(leader).invited[guest] = 1;
    hosts[guest] = leader;
}

// Whether invite() has let the guest into that member's group.
int is_invited(object member, object guest) { return group_of(member) && group_of(member).invited[guest]; }

// The leader of the group that has last invited the guest, or `wanted` if that one's group has; or 0.
object find_host(object guest, object wanted = 0) {
    object host = wanted || hosts[guest];
    return host && is_invited(host, guest) ? query_members(host)[0] : 0;
}

// From each who has a part in a kill to its share of the experience. The killer's group in the room shares by level,
// and a servant's share goes to its master.
mapping share_xp(object killer, int xp) {
    object *sharers = query_members(killer) & query_group_here(killer);
    sharers = filter(sharers, (: $1 == killer || interactive($1) :));
    if (sizeof(sharers) < 2) return ([ (sharers + ({ killer }))[0]: xp ]);
    int levels, total = xp * (100 + BONUS_PER_MEMBER * (sizeof(sharers) - 1)) / 100;
    foreach (object sharer: sharers) levels += sharer->query(P_LEVEL);
    return map(mkmapping(sharers, sharers), (: xp && max(1, min(xp, total * $1->query(P_LEVEL) / levels)) :));
}

// Why groups and masters forbid an attack, or 0. A servant attacks, and is attacked by, only whom its master could.
string judge_attack(object attacker, object victim) {
    if (are_allies(attacker, victim)) return capitalize(victim->the_name()) + " is on your side.";
    object master = query_master(victim);
    if (!is_player(query_master(attacker) || attacker) || !is_player(master || victim)) return 0;
    if (environment(attacker)->query(P_PVP) || !master && !is_charmed(attacker)) return 0;
    return capitalize(victim->the_name())
        + (master ? " belongs to " + master->a_name() + "." : " has done you no harm.");
}

// Has those of a fighter's group who are here, on their feet and idle join in against an enemy.
void rally(object fighter, object enemy) {
    foreach (object ally: query_group_here(fighter) - ({ fighter, enemy })) {
        if (!is_on_feet(ally) || sizeof(ally->query_enemies()) || ally->query(P_HARMLESS) || ally->judge_attack(enemy))
            continue;
        if (is_player(ally) && ally->query_setting("assist") == "off") continue;
        ally->tell("You join the fight against " + enemy->the_name() + "!");
        ally->act("joins the fight.");
        ally->add_enemy(enemy, 1);
        enemy->add_enemy(ally);
    }
}

// For a living that has begun a fight.
void note_fight(object victim) {
    object attacker = previous_object();
    if (environment(attacker) != environment(victim)) return;
    rally(attacker, victim);
    rally(victim, attacker);
}

// For a living that has moved.
void note_move(object room, string direction) {
    object mover = previous_object();
    if (!room || room == environment(mover) || !sizeof(query_followers(mover))) return;
    lead(mover, room, direction);
    // What lay in wait has met the leader alone.
    object *enemies = mover ? mover->query_enemies() : ({});
    if (sizeof(enemies)) rally(mover, enemies[0]);
}

// Ends all that ties a living to others, as when it quits.
void part_from_all(object who) {
    remove_member(who);
    stop_following(who);
    foreach (object follower: query_followers(who)) stop_following(follower);
}
