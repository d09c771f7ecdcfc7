#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Cold Lane");
    set(P_LONG, "The wind comes in at the land gate to the west, and goes down this lane without touching the "
        "sides. Two great jars glow in an apothecary's window to the north, and cats sit along the wall of the "
        "forge to the south. Prentice Row is east.");
    set(P_COORDINATES, ({ -4, 3, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "wind", "lane" }), "It has come forty miles over flat country, and you are the first thing that "
        "it has met.");
    add_detail(({ "jars", "window", "jar" }), "One red and one green. A brig once tried to pass between them.");
    add_detail(({ "cats", "wall" }), "They are ranked by seniority, with the oldest over the flue.");
    add_detail(({ "apothecary", "apothecary's" }), "Physic below, and a teacher of mages above.");
    add_detail("forge", "Arms and armour are sold there, between hammer blows.");
    add_detail(({ "land gate", "gate" }), "A flint arch, with the town behind it.");
    add_detail(({ "prentice row", "row" }), "Where Wrackham sends its young to be improved.");
    add_exit("north", "apothecary");
    add_exit("south", "forge");
    add_exit("west", "land_gate");
    add_exit("east", "prentice_row");
}
