// A living's voice, purse, equipment and legs.
#include <character.h>
#include <configuration.h>
#include <mudlib.h>
#include <society.h>

inherit THING;

#define MOST_ITEMS 30
#define OPPOSITES ([ \
    "north": "south", "south": "north", "east": "west", "west": "east", "up": "down", "down": "up", \
    "northeast": "southwest", "southwest": "northeast", "northwest": "southeast", "southeast": "northwest", \
])

private object *equipment = ({});
private object *listeners;

protected void create() {
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    set(P_FIXED, 1);
    set(P_CAPACITY, 50);
    set_set_method(P_COINS, function int(int amount) { return max(0, amount); });
    keep(P_COINS);
}

// Shows a line to this living.
void tell(string text) { tell_object(this_object(), text + "\n"); }

// Tells the others in the room what this living does: act("sneezes.") shows "Ada sneezes."
void act(string deed, varargs object *excluded) {
    if (environment()) environment()->announce(capitalize(the_name()) + " " + deed, this_object(), excluded...);
}

// Lets a thing hear the events that this living hears or causes, for as long as it is carried.
void add_carried_listener(object thing) { listeners = ((listeners || ({})) | ({ thing })) & all_inventory(); }

private void tell_listeners(string event, object actor, mixed *details) {
    send_event(listeners &= all_inventory(), event, actor, details...);
}

void on_event(string event, object actor, varargs mixed *details) {
    ::on_event(event, actor, details...);
    if (listeners && this_object()) tell_listeners(event, actor, details);
}

// Sends an event, with this living as its actor, to the room and all others in it.
void emit(string event, varargs mixed *details) {
    object room = environment();
    if (room) send_event(({ room }) + all_inventory(room) - ({ this_object() }), event, this_object(), details...);
    if (listeners && this_object()) tell_listeners(event, this_object(), details);
}

// Tells scripts, wherever they are, what has happened to this living: "die" and its killer, and for a player also
// "login", "logout", "disconnect", "level", "leave", "arrive" (before it sees the room) and "enter".
protected void publish(string event, object other = 0) {
    if (find_object(ATHENA)) catch(ATHENA->hear(event, other); publish);
    if (event == "die" || event == "login" || event == "logout") catch(SOCIETY->hear(event, other); publish);
}

// Says something aloud.
void speak(string text) {
    act("says: " + text);
    emit("say", text);
}

// Whether it can see where it is.
int can_see() { return environment() && (!function_exists("is_lit", environment()) || environment()->is_lit()); }

// The others in the room, as far as it can see them.
object *query_surroundings() { return can_see() ? all_inventory(environment()) - ({ this_object() }) : ({}); }

// Adds pence to the purse, or takes them out. False, with nothing changed, if there are too few.
int add_coins(int amount) {
    if (query(P_COINS) + amount < 0) return 0;
    set(P_COINS, query(P_COINS) + amount);
    return 1;
}

// Whether it can carry so many more things, of that weight in all.
int can_carry(int weight, int count) {
    return sizeof(all_inventory()) + count <= MOST_ITEMS && query_load() + weight <= query(P_CAPACITY);
}

// Whether it can carry the item too.
int has_room_for(object item) {
    if (this_object() in (all_environment(item) || ({}))) return sizeof(all_inventory()) < MOST_ITEMS;
    return can_carry(item->query_weight(), 1) && !judge_move(item, this_object());
}

// Clones a file into its hands, or to its feet if they are full. Gives the clone.
object receive(string file) {
    object item = clone_object(file);
    move_object(item, has_room_for(item) || !environment() ? this_object() : environment());
    if (environment(item) != this_object()) tell("You cannot carry " + item->the_name() + ", and put it down.");
    return item;
}

// What it wears and wields. Whatever has left its hands is no longer in use.
object *query_equipment() { return copy(equipment &= all_inventory()); }

// What it has in a slot such as "weapon" or "body", or 0.
object query_equipped(string slot) {
    foreach (object item: query_equipment())
        if (item->query(P_SLOT) == slot) return item;
    return 0;
}

// What it would have to take off to use an item, or 0. Fingers, neck and wrists take two things.
object query_displaced(object item) {
    mixed slot = item->query(P_SLOT);
    object *there = filter(query_equipment() - ({ item }), (: $1->query(P_SLOT) == slot :));
    return sizeof(there) > (slot in DOUBLE_SLOTS) ? there[0] : 0;
}

// Why it cannot take an item off, or 0.
string judge_unequip(object item) { return item->query(P_CURSED) && "You cannot let go of " + item->the_name() + "."; }

// Why it cannot wear or wield an item, or 0. equip() does not ask.
string judge_equip(object item) {
    if (item->query(P_MIN_LEVEL) > query(P_LEVEL))
        return "You must be of level " + item->query(P_MIN_LEVEL) + " to use " + item->the_name() + ".";
    return query_displaced(item) && judge_unequip(query_displaced(item));
}

// Wears or wields something that it carries, in place of what was in that slot.
void equip(object item) {
    equipment = query_equipment() - ({ query_displaced(item), item }) + ({ item });
    mark_changed(this_object(), item);
}

// Stops wearing or wielding an item.
void unequip(object item) {
    equipment -= ({ item });
    mark_changed(this_object(), item);
}

// Runs after each move, before the others hear of it.
protected void arrived() {}

// Moves to a room, with a line for those left behind and one for those met. `direction` is for the events.
void travel(object|string destination, string leaving, string arriving, string direction = 0) {
    object room = objectp(destination) ? destination : load_object(destination);
    emit("leave", direction);
    if (!this_object()) return;
    if (leaving) act(leaving);
    object former = environment();
    move_object(this_object(), room);
    if (arriving) act(arriving);
    arrived();
    emit("enter", OPPOSITES[direction]);
    if (this_object() && find_object(GROUPS)) GROUPS->note_move(former, direction);
}

// Takes an exit. Gives the reason why it cannot, or 0. The room, or anything in it, can bar the way by defining
// bars_exit(object who, string direction); it then explains itself, and the reason is "".
string walk(string direction, string verb = "leaves") {
    object room = environment();
    string file = (room && room->query_exits() || ([]))[direction];
    string refusal = file ? room->judge_exit(direction, this_object()) : "You cannot go that way.";
    if (!refusal && !is_player(this_object())) refusal = judge_move(this_object(), load_object(file));
    refusal ||= file->judge_newcomer(this_object());
    if (refusal) return refusal;
    foreach (object other: all_inventory(room) - ({ this_object() }) + ({ room }))
        if (other && other->bars_exit(this_object(), direction) || !this_object() || environment() != room) return "";
    string from = ([ "up": "above", "down": "below" ])[OPPOSITES[direction]]
        || OPPOSITES[direction] && "the " + OPPOSITES[direction];
    travel(file, verb + " " + direction + ".", from ? "arrives from " + from + "." : "arrives.", direction);
    return 0;
}

string describe(object viewer) {
    return ::describe(viewer)
        + (first_inventory() ? "\n" + capitalize(the_name()) + " has " + list_objects(all_inventory()) + "." : "");
}
