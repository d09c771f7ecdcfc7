#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Wheel Pit");
    set(P_COORDINATES, ({ 7, 2, -1 }));
    set(P_LONG, "The great pit wheel fills half the chamber, its wooden cogs furred with white mould. Water "
        "drips in several different keys. The stair goes up, and a brick culvert opens to the north.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "wheel", "cogs", "mould" }), "The cogs are applewood, and one has put out a pale, "
        "hopeless shoot.");
    add_detail(({ "water", "chamber", "stair" }), "One drip is a little flat, and you find yourself waiting for "
        "it.");
    add_detail("culvert", "A brick throat.");
    add_exit("up", "../mill/stone_floor");
    add_exit("north", "culvert");
}
