// A place. Set P_SHORT and P_LONG, and add exits, details and supplies. /doc/examples has a room to copy.
//
// File names may be relative to the room's own folder. A room is saved whenever it changes: its doors, the properties
// that it names with keep(), what lies in it, and which supplies are gone. An empty room is destructed after a while,
// and is loaded again as it was when somebody comes.
#include <keeping.h>
#include <mudlib.h>
#include <society.h>

inherit "/std/room/setting";

struct door {
    string name;
    string key;
    int usual_state;
    int state;
};

// From a direction to the file of a room, and to a closure that may refuse.
private mapping exits = ([:2]);
private mapping doors = ([]);
// From the plain form of each exit's name to that name.
private mapping exit_names = ([]);

// "up" for "u", and "gate" for "Gate".
private string plain_form(string direction) {
    string full = COMMANDS->full_form(direction);
    return COMMANDS->is_direction(full) ? full : lower_case(direction);
}

// `guard` gets the living who wants to leave, and gives the reason why it cannot, or 0.
protected void add_exit(string direction, string room, closure guard = 0) {
    m_add(exits, direction, file_beside_room(room), guard);
    exit_names[plain_form(direction)] = direction;
}

// From each direction to the file of its room.
mapping query_exits() { return m_reallocate(exits, 1); }

// The exit that a player means, or 0. Case does not matter, and "u" is the same as "up".
string find_exit(string typed) {
    return typed in exits ? typed : exit_names[sizeof(typed) > 2 ? lower_case(typed) : plain_form(typed)];
}

// The room beyond an exit, if it is loaded, and the direction that leads back from there.
private mixed *far_side(string direction) {
    object room = exits[direction] && find_object(exits[direction]);
    foreach (string back, string file: room && room->query_exits() || ([]))
        if (file == object_name() && room->query_door_name(back)) return ({ room, back });
    return 0;
}

// Puts a door in an exit; the room beyond should add one too. `key` is an id of what locks it from this side.
// With 0 there is a bolt, which needs none. The door returns to `state` at each reset.
protected void add_door(string direction, string name, int state = DOOR_CLOSED, string key = 0) {
    mixed *other = far_side(direction);
    doors[direction] = (<door> name, key, state, other ? other[0]->query_door_state(other[1]) : state);
}

// The name of the door in that direction, or 0.
string query_door_name(string direction) { return doors[direction] && doors[direction].name; }

// The id of the door's key, or 0.
string query_door_key(string direction) { return doors[direction] && doors[direction].key; }

// DOOR_OPEN, DOOR_CLOSED or DOOR_LOCKED.
int query_door_state(string direction) { return doors[direction] && doors[direction].state; }

// The direction of the door that a player means by "north", "gate" or "door"; or 0.
string find_door(string typed) {
    if (doors[find_exit(typed)]) return find_exit(typed);
    foreach (string direction, struct door door: doors)
        if (typed in ({ direction, "door", direction + " door", door.name }) + words_of(door.name)) return direction;
    return 0;
}

// Tells all who are here, but for those that are named.
void announce(string text, varargs object *excluded) {
    filter(all_inventory() - excluded, #'living)->tell(text);
}

// Changes the door on both of its sides.
void set_door_state(string direction, int state) {
    if (!doors[direction] || doors[direction].state == state) return;
    // So that both records change together.
    if (exits[direction] && !clonep()) catch(load_object(exits[direction]));
    doors[direction].state = state;
    mark_changed(this_object());
    mixed *other = far_side(direction);
    if (other) other[0]->set_door_state(other[1], state);
}

protected mapping pack_room_doors() { return map(filter(doors, (: $2.state != $2.usual_state :)), (: $2.state :)); }

protected void restore_room_doors(mapping states) {
    foreach (string direction, struct door door: doors) {
        mixed *other = far_side(direction);
        if (other && other[0]->query_room_phase() == ROOM_KEPT) door.state = other[0]->query_door_state(other[1]);
        else if (direction in states) door.state = states[direction];
    }
}

// Why a living cannot take an exit, or 0.
string judge_exit(string direction, object who) {
    if (!exits[direction]) return "You cannot go that way.";
    if (query_door_state(direction) != DOOR_OPEN) return "The " + query_door_name(direction) + " is closed.";
    object master = who && !is_player(who) && find_object(GROUPS) && GROUPS->query_master(who);
    if (master && environment(master) == this_object()) return "You will not leave " + master->the_name() + ".";
    return funcall(exits[direction, 1], who);
}

// Adds the supplies that "place" has listed beside the room's file: on each line a file, and how many.
protected void create() {
    foreach (string line: explode(read_file(load_name() + ".supplies") || "", "\n")) {
        string *parts = split_word(printable(line));
        if (parts[0] != "") add_supply(parts[0], number_in(parts[1]) || 1);
    }
}

// Override this to hide something. It gives what the "search" command tells the searcher, or 0 for nothing.
string search(object searcher, string what) { return 0; }

// Whether one can see here.
int is_lit() {
    string *flags = query(P_ROOM_FLAGS);
    if (!query(P_DARK) && !(flags && "dark_at_night" in flags && CALENDAR->is_night()) || query(P_LIGHT)) return 1;
    foreach (object thing: all_inventory())
        if (thing->query(P_LIGHT) || living(thing) && sizeof(all_inventory(thing)->query(P_LIGHT) - ({ 0 }))) return 1;
    return 0;
}

private string describe_exits(object viewer) {
    int has_links = viewer && !!viewer->query_link_style();
    string *names = map(sort_array(m_indices(exits), #'>),
        (: (has_links ? viewer->link_exit($1, $1) : $1) + (query_door_state($1) == DOOR_OPEN ? "" : " (closed)") :));
    return coloured("CYAN", "Exits: " + (sizeof(names) ? list_of(names) : "none") + ".");
}

private string describe_effect() {
    string line;
    if (query(P_EFFECT)) catch(line = query(P_EFFECT)->query_line(); publish);
    return line ? "\n" + line : "";
}

// For a room that shows some of what is here by lines of their own: gives those, and takes them out of `others`.
protected string describe_apart(object *others) { return ""; }

// What a living sees on looking round.
string describe(object viewer) {
    if (viewer && viewer->query_modifier("affect:blindness")) return "You are blind, and see nothing.";
    if (!is_lit() && !(viewer && viewer->query_modifier("affect:infrared")))
        return "It is too dark to see. You feel your way along the walls.\n" + describe_exits(viewer);
    object *others = filter(all_inventory() - ({ viewer }),
        (: label_of($1) && !(living($1) && $1->is_hidden_from(viewer)) :));
    string apart = describe_apart(&others);
    object *people = filter(others, #'living);
    string text = coloured("YELLOW", query(P_SHORT) || "Somewhere") + "\n" + (query(P_LONG) || "Nothing is here yet.");
    text += describe_effect() + apart;
    if (sizeof(others - people)) text += "\nYou see " + list_objects(others - people, viewer) + ".";
    string verb = sizeof(people) > 1 ? " are" : " is";
    if (sizeof(people)) text += "\n" + coloured("GREEN", capitalize(list_objects(people)) + verb + " here.");
    return text + "\n" + describe_exits(viewer);
}

// The driver calls this now and then. A room that has its own should call ::reset().
protected void reset() {
    ::reset();
    foreach (string direction, struct door door: doors) set_door_state(direction, door.usual_state);
    query_own_objects()->reset_lid();
}

// Has the next reset come within moments.
void hasten_reset() { set_next_reset(1); }

private int has_player_within(object place) {
    object *inside = all_inventory(place);
    return sizeof(filter(inside, #'is_player))
        || sizeof(filter(filter(inside, #'first_inventory), #'has_player_within));
}

// The driver calls this when nothing has happened here for a long time.
protected int clean_up(int references) {
    if (references > 1 || has_player_within(this_object())) return 1;
    if (sizeof(all_inventory()->query(P_RESIDENT) - ({ 0 }))) return 1;
    // Its monsters go with it, or each would have a twin when the room is next loaded.
    object *monsters = filter(query_own_objects(), #'living);
    if (sizeof(filter(map(monsters, #'environment) - ({ 0 }), #'has_player_within))) return 1;
    if (clonep()) foreach (object monster: monsters) destruct(monster);
    destruct(this_object());
    return 0;
}

protected void clear() {
    ::clear();
    exits = ([:2]);
    exit_names = ([]);
    doors = ([]);
}

void refresh() {
    if (!is_root(previous_object())) return;
    mapping old_doors = doors;
    ::refresh();
    foreach (string direction, struct door door: old_doors) set_door_state(direction, door.state);
    ATLAS->forget_place();
    object *present = filter(all_inventory(), #'is_player);
    present->send_room_info();
    present->update_effect();
    ATHENA->refurnish();
}
