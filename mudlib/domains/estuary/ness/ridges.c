#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Shingle Ridges");
    set(P_LONG, "Each great gale has left a ridge, and you can walk across six centuries in five minutes, turning "
        "your ankle in all of them. Sea kale grows in the hollows. There are oyster pits to the west, cottages to "
        "the east and a warren to the south, and the Neck is north.");
    set(P_COORDINATES, ({ 5, 0, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "ridge", "ridges", "gale", "centuries" }), "The biggest is 1328. It has roof tiles in it.");
    add_detail(({ "kale", "sea kale", "hollows" }), "A cabbage that has run away to sea.");
    add_detail("stones", "Each has been graded by the sea, and found to be much like the others.");
    add_detail(({ "oyster pits", "pits" }), "Square ponds, with a feeler sticking out of one.");
    add_detail("cottages", "A white row, with its blinds down.");
    add_detail("warren", "Sandhills, full of holes.");
    add_detail("neck", "A thread of shingle, leading out to the Ness. It is no place for beginners.");
    add_exit("west", "oyster_pits");
    add_exit("east", "cottages");
    add_exit("south", "warren");
    add_exit("north", "neck");
}
