// A container of an imported area. The room that supplies it says what is in it, with add_contents(). One that is
// bought or cloned is empty.
#include <imported.h>

inherit CONTAINER;

#define DEEPEST_NESTING 3

private object home_room;

// Puts in what is missing of that.
void fill_from(object room, int depth = 0) {
    home_room = room;
    foreach (string file, int count: depth < DEEPEST_NESTING && room->query_contents_for(load_name()) || ([])) {
        for (count -= sizeof(filter(all_inventory(), (: load_name($1) == file :))); count > 0; count--) {
            object item = clone_object(file);
            move_object(item, this_object());
            item->fill_from(room, depth + 1);
        }
    }
}

// For the room that supplies it.
void set_supplying_room() { fill_from(previous_object()); }

void reset_lid() {
    ::reset_lid();
    if (home_room && environment() == home_room) fill_from(home_room);
}
