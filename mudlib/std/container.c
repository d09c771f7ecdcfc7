// A thing that holds things, up to the weight P_CAPACITY. Containers do not fit in each other.
#include <mudlib.h>

inherit THING;

#define MOST_ITEMS 20

// True, for the commands that put things in and take them out.
int is_container() { return 1; }

// Whether the item would fit in.
int has_room_for(object item) {
    return !item->is_container() && sizeof(all_inventory()) < MOST_ITEMS
        && query_load() + item->query_weight() <= query(P_CAPACITY) && !judge_move(item, this_object());
}

string describe(object viewer) {
    return ::describe(viewer) + "\nIt holds " + (first_inventory() ? list_objects(all_inventory()) : "nothing") + ".";
}
