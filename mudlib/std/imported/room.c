// A room of an imported area. It is a ROOM that also knows things, monsters and other rooms by their numbers.
//
// What has a P_SCENE is shown by that line. A number that no area has is passed over. It resets every 10 to 15 minutes.
#include <imported.h>

#ifndef ROOM_BASE
#define ROOM_BASE ROOM
#endif

inherit ROOM_BASE;

#define SECONDS_BETWEEN_RESETS (600 + random(300))

// From a direction to the number of a room whose area has not been imported yet.
private mapping waiting_exits;
// From a direction to more words for its door, and to whether that is pickproof.
private mapping door_notes;
// From a monster's file to what each of its kind wears, what it carries, and the monster that has that now.
private mapping outfits;
// From a container's file to the files of its contents and their counts.
private mapping fillings;

protected void create() {
    ::create();
    set_next_reset(SECONDS_BETWEEN_RESETS);
}

// An exit to another area, of any domain. If that has yet to be imported, the exit appears once it has been.
protected void add_far_exit(string direction, int room) {
    string file = ROOM_FILE(room);
    if (file) add_exit(direction, file);
    else (waiting_exits ||= ([]))[direction] = room;
}

private void link_waiting_exits() {
    mapping waiting = waiting_exits;
    waiting_exits = 0;
    foreach (string direction, int room: waiting) add_far_exit(direction, room);
}

// More words that players can use for a door than those of its name.
protected void add_door_words(string direction, string *words) { (door_notes ||= ([:2]))[direction, 0] = words; }

// Keeps a door's lock from being picked.
protected void set_pickproof(string direction) { (door_notes ||= ([:2]))[direction, 1] = 1; }

int is_pickproof(string direction) { return door_notes && door_notes[direction, 1]; }

string find_door(string typed) {
    string found = ::find_door(typed);
    foreach (string direction, string *words: !found && door_notes || ([]))
        if (words && typed in words) return direction;
    return found;
}

// Supplies one monster, with the numbers of what it wears or wields and of what it carries. Call it once for each.
protected void add_mobile(int mobile, int *worn = ({}), int *carried = ({})) {
    string file = MOBILE_FILE(mobile);
    if (!file) return;
    outfits ||= ([]);
    mixed *outfit = map(({ worn, carried }), (: map($1, (: ITEM_FILE($1) :)) - ({ 0 }) :));
    outfits[file] = (outfits[file] || ({})) + ({ outfit + ({ 0 }) });
    add_supply(file, sizeof(outfits[file]));
}

// For a monster that this room has just made: the files of what it is to wear, and to carry.
string **claim_outfit() {
    foreach (mixed *outfit: outfits && outfits[load_name(previous_object())] || ({})) {
        if (outfit[2]) continue;
        outfit[2] = previous_object();
        return deep_copy(outfit[0..1]);
    }
    return ({ ({}), ({}) });
}

// Supplies a thing.
protected void add_item(int item) {
    string file = ITEM_FILE(item);
    if (file) add_supply(file);
}

// Says what is in a container that this room or one of its monsters has. Call it before adding that.
protected void add_contents(int container, int item, int count = 1) {
    string holder = ITEM_FILE(container), file = ITEM_FILE(item);
    fillings ||= ([]);
    if (holder && file) (fillings[holder] ||= ([]))[file] = count;
}

// From each file that belongs in such a container to its count; or 0.
mapping query_contents_for(string container) { return fillings && copy(fillings[container]); }

private string scene_of(object ob) {
    string scene = ob->query(P_SCENE);
    // A label has more than the name if something is lit, asleep or the like.
    return scene && (living(ob) ? ob->is_as_usual() : ob->query_label() == ob->query(P_SHORT)) && scene;
}

protected string describe_apart(object *others) {
    string *lines = ({});
    mapping counts = ([]);
    foreach (object ob: others) {
        string scene = scene_of(ob);
        if (!scene) continue;
        others -= ({ ob });
        if (living(ob) && scene != "") scene = coloured("GREEN", scene);
        if (scene != "" && !counts[scene]++) lines = living(ob) ? lines + ({ scene }) : ({ scene }) + lines;
    }
    return implode(map(lines, (: "\n" + $1 + (counts[$1] > 1 ? " (" + counts[$1] + " of them)" : "") :)), "");
}

string describe(object viewer) {
    if (waiting_exits) link_waiting_exits();
    return ::describe(viewer);
}

string find_exit(string typed) {
    if (waiting_exits && waiting_exits[typed]) link_waiting_exits();
    return ::find_exit(typed);
}

protected void reset() {
    ::reset();
    set_next_reset(SECONDS_BETWEEN_RESETS);
}

protected void clear() {
    ::clear();
    waiting_exits = door_notes = outfits = fillings = 0;
}
