#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Gun Platform");
    set(P_LONG, "One great gun points out to sea, with a geranium in it. From the parapet you can see sands "
        "stretching south of the Point, and on them, where the fog is thickest, something very like a church "
        "tower. The steps go down.");
    set(P_COORDINATES, ({ 9, -1, 1 }));
    set(P_TERRAIN, "town");
    add_detail(({ "gun", "geranium" }), "A twenty-four pounder, and a Scarlet Emperor.");
    add_detail(({ "parapet", "sea", "sands", "point", "fog" }), "Cart tracks go out across the sands. They go out "
        "deep, and come back shallow.");
    add_detail(({ "tower", "church", "church tower" }), "It is not on the chart. It has a flag up.");
    add_detail("steps", "Built for men carrying shot, and now used for watering.");
    add_exit("down", "parade");
    add_supply("../npcs/ness/gunner");
    add_supply("../items/fittings/locker");
}
