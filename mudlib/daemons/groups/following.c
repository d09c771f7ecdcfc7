// Who follows whom, and who serves whom.
#include <driver_info.h>
#include <mudlib.h>
#include <society.h>

#define MOST_FOLLOWERS 30
#define MOST_SERVANTS  5

// From a follower to its leader, and from a leader to its followers in order.
private mapping leaders = ([]);
private mapping followers = ([]);
// From a pet or a charmed monster to when it is free again, or to 0 for never.
private mapping servants = ([]);
// The moves whose followers are yet to come, and the evaluation in which they do.
private mixed **moves = ({});
private int leading_in = -1;

// Whom it follows, or 0.
object query_leader(object who) { return leaders[who]; }

// Those who follow it, wherever they are.
object *query_followers(object leader) { return (followers[leader] || ({})) - ({ 0 }); }

// The one whom a pet or a charmed monster serves, or 0.
object query_master(object who) { return who in servants ? leaders[who] : 0; }

// Whether it is a pet or a charmed monster.
int is_charmed(object who) { return !!query_master(who); }

// Its pet and the monsters that it has charmed.
object *query_servants(object master) { return query_followers(master) & servants; }

// Ends its following and any charm, without a word.
void stop_following(object who) {
    object leader = leaders[who];
    if (leader) followers[leader] = query_followers(leader) - ({ who });
    m_delete(leaders, who);
    m_delete(servants, who);
}

private int leads_back(object leader, object who) {
    while (leader && leader != who) leader = leaders[leader];
    return !!leader;
}

// Makes a living follow another through exits, without a word. Gives the reason why it cannot, or 0.
string follow(object who, object leader) {
    if (!living(who) || !living(leader)) return "Only the living follow and lead.";
    if (is_charmed(who)) return "You would rather follow " + leaders[who]->the_name() + ".";
    if (leads_back(leader, who)) return "You would be going round in circles.";
    if (sizeof(query_followers(leader)) >= MOST_FOLLOWERS)
        return capitalize(leader->the_name()) + " has followers enough.";
    stop_following(who);
    leaders[who] = leader;
    followers[leader] = query_followers(leader) + ({ who });
    return 0;
}

private void end_charm(object victim) {
    if (!victim || !servants[victim] || servants[victim] > time()) return;
    if (leaders[victim]) leaders[victim]->tell(capitalize(victim->the_name()) + " is no longer under your charm.");
    stop_following(victim);
}

// Makes a monster follow a master, fight for it and take its orders, for so many seconds or with 0 until one of them
// is gone. Gives the reason why it cannot, or 0. A restart ends a charm; for one that lasts, see "man pets".
string charm(object victim, object master, int seconds = 0) {
    if (!living(victim) || is_player(victim) || victim == master) return "That cannot be charmed.";
    object former = query_master(victim);
    if (former && (former != master || !servants[victim]))
        return capitalize(victim->the_name()) + " has a master already.";
    if (is_charmed(master)) return "You are not your own master.";
    if (!former && sizeof(query_servants(master)) >= MOST_SERVANTS) return "You cannot master any more.";
    if (leads_back(master, victim)) stop_following(master);
    stop_following(victim);
    string refusal = follow(victim, master);
    if (refusal) return refusal;
    servants[victim] = seconds > 0 && time() + seconds;
    if (seconds > 0) call_out(#'end_charm, seconds, victim);
    victim->make_peace();
    return 0;
}

protected int is_on_feet(object who) {
    return (interactive(who) || !is_player(who)) && who->query(P_POSITION) == "standing";
}

// A servant leaves a fight with its master. Anybody else has to flee.
private int can_follow(object who, object leader, object room) {
    return who && leader && environment(who) == room && environment(leader) != room && is_on_feet(who)
        && (who in servants || !sizeof(who->query_enemies()));
}

private void walk_after(object who, object leader, string direction) {
    who->tell("You follow " + leader->the_name() + ".");
    string refusal = who->walk(direction);
    if (who && sizeof(refusal)) who->tell(refusal);
    if (who && interactive(who)) who->send_vitals();
}

private void jump_after(object who, object leader, string leaving) {
    object room = environment(leader);
    string refusal = room->judge_newcomer(who) || judge_move(who, room);
    who->tell(refusal || "You follow " + leader->the_name() + ".");
    if (!refusal) who->travel(room, leaving, "arrives after " + leader->the_name() + ".");
}

// Has those who follow a leader come after it from a room, where it has left by other means than an exit, such as a
// boat. `leaving` is what those who stay see each of them do.
void bring_followers(object leader, object room, string leaving) {
    foreach (object who: query_followers(leader)) {
        if (!can_follow(who, leader, room)) continue;
        catch(jump_after(who, leader, leaving); publish);
        if (who && environment(who) != room) bring_followers(who, room, leaving);
    }
}

// Followers take the same exit. Without one, only servants come along.
private void move_followers(object leader, object room, string direction) {
    int has_walked = direction in (room->query_exits() || ([]));
    foreach (object who: has_walked ? query_followers(leader) : query_servants(leader)) {
        if (!can_follow(who, leader, room)) continue;
        if (has_walked) catch(walk_after(who, leader, direction); publish);
        else catch(jump_after(who, leader, "is gone too."); publish);
    }
}

// Those who follow a follower wait their turn, or a long file would nest too deep.
protected void lead(object leader, object room, string direction) {
    mixed *move = ({ leader, room, direction });
    if (leading_in == driver_info(DI_EVAL_NUMBER)) {
        moves += ({ move });
        return;
    }
    leading_in = driver_info(DI_EVAL_NUMBER);
    for (moves = ({ move }); sizeof(moves); moves = moves[1..])
        if (moves[0][0] && moves[0][1]) catch(move_followers(moves[0]...); publish);
    leading_in = -1;
}
