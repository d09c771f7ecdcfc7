#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Culvert");
    set(P_COORDINATES, ({ 7, 3, -1 }));
    set(P_LONG, "A brick throat, shin deep in water, and just too low to stand up in. It forks here: a "
        "draught comes from the west, and a slow slap of deep water from the north. The wheel pit is south.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "water", "bricks", "brick" }), "Something brushes your ankle, and thinks about it.");
    add_detail(({ "draught", "throat" }), "It smells of iron and butter.");
    add_detail("wheel pit", "Cogs, and dripping.");
    add_exit("south", "wheel_pit");
    add_exit("west", "sluice");
    add_exit("north", "drowned_stair");
    add_supply("../npcs/rat");
}
