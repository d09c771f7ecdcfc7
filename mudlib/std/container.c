// A thing that holds things, up to the weight P_CAPACITY and the number P_MOST_ITEMS. Containers do not fit in each
// other. For one that closes and locks, call set_lid().
#include <mudlib.h>
#include <society.h>

inherit CLOSABLE;

#define MOST_ITEMS 20

// True, for the commands that put things in and take them out.
int is_container() { return 1; }

// Whether the item would fit in, and the lid is open.
int has_room_for(object item) {
    return !item->is_container() && !judge_lid() && sizeof(all_inventory()) < (query(P_MOST_ITEMS) || MOST_ITEMS)
        && query_load() + item->query_weight() <= query(P_CAPACITY) && !judge_move(item, this_object());
}

string describe(object viewer) {
    return ::describe(viewer) + "\n"
        + (judge_lid() || "It holds " + (first_inventory() ? list_objects(all_inventory()) : "nothing") + ".");
}
