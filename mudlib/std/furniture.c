// A thing on which one can sit, rest or sleep, and recover faster: "rest on bench".
//
// Set P_SEATS, P_POSTURES and P_PREPOSITION if the usual will not do, and P_HEALTH_RATE and P_MANA_RATE for its
// comfort. The properties are in <society.h>. Whoever leaves the room has got off.
#include <mudlib.h>
#include <society.h>

inherit THING;

private object *occupants = ({});

protected void create() {
    set(P_FIXED, 1);
    set(P_POSTURES, ({ "sitting", "resting", "sleeping" }));
    set(P_HEALTH_RATE, 150);
    set(P_MANA_RATE, 150);
}

// True, for the commands.
int is_furniture() { return 1; }

// Who is on it.
object *query_occupants() { return copy(occupants = filter(occupants, (: $1 && environment($1) == environment() :))); }

// Whether that living is on it. A room's find_furniture_under() asks the other way round.
int is_used_by(object who) { return who in occupants && environment(who) == environment(); }

// "on the bench".
string query_place_name() { return (query(P_PREPOSITION) || "on") + " " + the_name(); }

// Puts a living on it that is "standing", "sitting", "resting" or "sleeping". Gives the reason why it cannot, or 0.
// The living's own position is the caller's to set.
string add_occupant(object who, string posture) {
    if (environment(who) != environment()) return "Put " + the_name() + " down first.";
    if (!(posture in (query(P_POSTURES) || ({})))) return capitalize(the_name()) + " is not made for that.";
    if (sizeof(query_occupants() - ({ who })) >= (query(P_SEATS) || 1))
        return "There is no more room " + query_place_name() + ".";
    object former = environment()->find_furniture_under(who);
    if (former) former->remove_occupant(who);
    occupants += ({ who });
    return 0;
}

// Takes a living off it.
void remove_occupant(object who) { occupants -= ({ who }); }

void on_event(string event, object actor, varargs mixed *arguments) {
    if (event == "leave" || event == "attack") remove_occupant(actor);
    if (event == "attack") remove_occupant(arguments[0]);
    ::on_event(event, actor, arguments...);
}

string describe(object viewer) {
    string *names = map(query_occupants(), (: $1 == viewer ? "you" : $1->the_name() :));
    if (!sizeof(names)) return ::describe(viewer);
    return ::describe(viewer) + "\n" + capitalize(list_of(names))
        + (sizeof(names) > 1 || "you" in names ? " are " : " is ")
        + (query(P_PREPOSITION) || "on") + " it.";
}
