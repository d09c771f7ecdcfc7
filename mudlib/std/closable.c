// A thing that can have a lid or a door, and a lock: what containers and portals share. Without set_lid() it is always
// open. The state of the lid is saved, and that of a room's supply returns at each reset.
#include <mudlib.h>

inherit THING;

#define LID_STATE "lid_state"

// The usual state and the key, or 0 without a lid.
private mixed *lid;

// Gives it a lid. `state` is DOOR_OPEN, DOOR_CLOSED or DOOR_LOCKED, and `key` an id of what locks it, or 0 for no lock.
protected void set_lid(int state = DOOR_CLOSED, string key = 0) {
    lid = ({ state, key });
    set(LID_STATE, state);
    keep(LID_STATE);
}

// Whether it can be opened and closed.
int has_lid() { return !!lid; }

// DOOR_OPEN, DOOR_CLOSED or DOOR_LOCKED.
int query_lid_state() { return lid && query(LID_STATE); }

// The id of its key, or 0.
string query_lid_key() { return lid && lid[1]; }

// Changes the lid, without a key or a word.
void set_lid_state(int state) {
    if (lid && state != query_lid_state()) set(LID_STATE, state);
}

// For the room that supplies it.
void reset_lid() {
    if (lid) set_lid_state(lid[0]);
}

// "The chest is closed." or "The chest is locked."; 0 if it is open.
string judge_lid() {
    int state = query_lid_state();
    return state != DOOR_OPEN && capitalize(the_name()) + (state == DOOR_LOCKED ? " is locked." : " is closed.");
}

// Has a living "open", "close", "lock" or "unlock" it, and gives what to tell that living.
string work_lid(object who, string verb) {
    int *change = ([
        "open": ({ DOOR_CLOSED, DOOR_OPEN }), "close": ({ DOOR_OPEN, DOOR_CLOSED }),
        "lock": ({ DOOR_CLOSED, DOOR_LOCKED }), "unlock": ({ DOOR_LOCKED, DOOR_CLOSED }),
    ])[verb] || raise_error("A lid cannot \"" + verb + "\".\n");
    string name = capitalize(the_name());
    int needs_key = DOOR_LOCKED in change;
    if (!lid) return name + (needs_key ? " has no lock." : verb == "open" ? " is open." : " does not close.");
    if (needs_key && !lid[1] && query_lid_state() != DOOR_LOCKED) return name + " has no lock.";
    if (query_lid_state() != change[0]) return judge_lid() || name + " is open.";
    if (needs_key && !(lid[1] && select_object(all_inventory(who) - ({ this_object() }), lid[1])))
        return "You have no key for it.";
    set_lid_state(change[1]);
    who->act(verb + "s " + the_name() + ".");
    return "You " + verb + " " + the_name() + ".";
}

protected void clear() {
    ::clear();
    lid = 0;
}
