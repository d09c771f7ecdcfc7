#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Neck");
    set(P_LONG, "A strip of shingle, one storm wide, ties the Ness to the land. The river is on one side and the "
        "sea on the other, and they are plainly trying to meet. A warning is painted on a stranded buoy. The sea "
        "wall is north, and ridges of stones go on south.");
    set(P_COORDINATES, ({ 5, 1, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "shingle", "strip", "stones", "land", "ness" }), "Every step is heard for half a mile, and costs "
        "two.");
    add_detail(({ "river", "sea" }), "One is brown and one is grey. Otherwise there is nothing to choose.");
    add_detail(({ "buoy", "warning" }), "\"NOTHING ON THE NESS IS ANY OF YOUR BUSINESS.\" The Revenue has added: "
        "\"Fifth level at least.\"");
    add_detail("sea wall", "A long grass bank, with a pole on it.");
    add_detail("ridges", "Stones, in waves.");
    add_exit("north", "../marsh/sea_wall");
    add_exit("south", "ridges");
}
