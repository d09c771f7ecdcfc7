// A thing from which one can "drink" without end. P_LIQUID of <society.h> names the drink.
//
// It gives P_HEALING, to each drinker at most once a minute. Override on_drink() for more.
#include <mudlib.h>
#include <society.h>

inherit THING;

#define SECONDS_BETWEEN_CURES 60

// From a drinker to the time when it can next be healed.
private mapping sated = ([]);

protected void create() { set(P_FIXED, 1); }

// Runs after each drink.
void on_drink(object actor) {}

private int drink(string name) {
    object who = this_player();
    string liquid = query(P_LIQUID) || "water";
    name &&= regreplace(lower_case(name), "^(.* )?from ", "", 0);
    if (name && name != liquid && select_object(all_inventory(who) + who->query_surroundings(), name) != this_object())
        return 0;
    who->tell("You drink " + liquid + " from " + the_name() + ".");
    who->act("drinks from " + the_name() + ".");
    sated = filter(sated, (: $2 > time() :));
    if (query(P_HEALING) && !sated[who] && !sizeof(who->query_enemies())) {
        sated[who] = time() + SECONDS_BETWEEN_CURES;
        who->heal(query(P_HEALING));
    }
    send_event(({ this_object() }), "drink", who);
    return 1;
}

// The verb that arrives is the one for which "drink" stands.
void init() { add_action(#'drink, COMMANDS->full_form("drink")); }
