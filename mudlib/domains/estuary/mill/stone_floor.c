#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Stone Floor");
    set(P_COORDINATES, ({ 7, 2, 0 }));
    set(P_LONG, "Daylight comes through the boards in blades, and falls across two millstones grey with old "
        "flour. Something heavy has been dragged from the door in the west to a stair that goes down into "
        "the dark. A ladder leads up.");
    add_detail(({ "millstones", "stones", "flour" }), "The flour is full of bootprints, of two sizes: large "
        "and very large.");
    add_detail("stair", "You would want a light down there.");
    add_detail(({ "daylight", "boards", "blades", "ladder" }), "The dust goes up and down in the light, with "
        "nothing else to do.");
    add_detail("dark", "It starts at the fourth step, quite suddenly.");
    add_exit("west", "../marsh/mill_yard");
    add_exit("up", "loft");
    add_exit("down", "../cellars/wheel_pit");
    // From inside it is only bolted, so that nobody is locked in.
    add_door("west", "mill door", DOOR_LOCKED);
}
