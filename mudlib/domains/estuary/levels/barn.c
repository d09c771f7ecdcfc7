#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Tithe Barn");
    set(P_LONG, "It was built to hold a tenth of everything, by monks who expected more. One wagon stands in the "
        "middle like a boat in a cathedral, and the straw round it moves when there is no draught. The doors are "
        "north.");
    set(P_COORDINATES, ({ -7, 1, 0 }));
    add_detail("wagon", "A hen has been sitting in it so long that she has rights.");
    add_detail(({ "straw", "draught" }), "There are small, neat skulls in it, each opened at the same place.");
    add_detail(({ "doors", "monks" }), "High enough for a loaded wagon, or an abbot.");
    add_exit("north", "turnip_field");
    add_supply("../npcs/levels/stoat", 3);
}
