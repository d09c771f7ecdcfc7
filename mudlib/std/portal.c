// A thing that one can "enter", and that leads to the room P_DESTINATION. Followers come along.
//
// With P_PASSAGES it is gone after so many uses. For one that closes and locks, call set_lid(). The properties are in
// <society.h>.
#include <mudlib.h>
#include <society.h>

inherit CLOSABLE;

protected void create() {
    set(P_FIXED, 1);
    keep(P_PASSAGES);
}

// Takes a living through. Gives the reason why it cannot, or 0.
string take_through(object who) {
    string destination = query(P_DESTINATION);
    if (!destination) return capitalize(the_name()) + " leads nowhere.";
    if (sizeof(who->query_enemies())) return "You are in a fight. Try to \"flee\".";
    object here = environment(who);
    object room = load_object(absolute_path(destination, absolute_path("..", load_name())));
    string refusal = judge_lid() || room->judge_newcomer(who) || judge_move(who, room);
    if (refusal) return refusal;
    who->tell("You enter " + the_name() + ".");
    who->travel(room, "enters " + the_name() + ".", "steps out of nowhere.");
    if (who && here != room && find_object(GROUPS)) GROUPS->bring_followers(who, here, "enters " + the_name() + ".");
    if (!this_object() || !query(P_PASSAGES)) return 0;
    set(P_PASSAGES, query(P_PASSAGES) - 1);
    if (query(P_PASSAGES)) return 0;
    if (here) here->announce(capitalize(the_name()) + " fades away.");
    destruct(this_object());
    return 0;
}

private int enter(string name) {
    object who = this_player();
    object *portals = filter(all_inventory(who) + who->query_surroundings(), (: function_exists("take_through", $1) :));
    if (name && select_object(portals, name) != this_object())
        return notify_fail("You see nothing like that to enter.\n");
    string refusal = take_through(who);
    if (refusal) who->tell(refusal);
    return 1;
}

void init() { add_action(#'enter, "enter"); }

string describe(object viewer) { return ::describe(viewer) + "\n" + (judge_lid() || "You could \"enter\" it."); }
