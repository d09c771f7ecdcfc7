#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Ropewalk");
    set(P_COORDINATES, ({ 1, 2, 0 }));
    set(P_LONG, "A lane as straight as the ropes that were once twisted along it, and a quarter of a mile long. "
        "Nets hang on poles down both sides, catching fog. The market is west and the sea gate east, and the "
        "custom house stands back to the north.");
    set(P_TERRAIN, "town");
    add_detail(({ "nets", "net", "poles" }), "Every mesh holds one drop of water. They have never been so "
        "well mended.");
    add_detail(({ "lane", "ropes", "rope", "fog" }), "The ropemakers walked it backwards, all their lives, and "
        "were always surprised by the market.");
    add_detail("market", "Six stalls and a cross.");
    add_detail("sea gate", "An arch in a flint wall.");
    add_detail("custom house", "It has a flagpole, and a lieutenant.");
    add_exit("west", "market");
    add_exit("east", "sea_gate");
    add_exit("north", "../uptown/custom_house");
}
