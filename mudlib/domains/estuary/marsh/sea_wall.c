#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Sea Wall");
    set(P_COORDINATES, ({ 5, 2, 0 }));
    set(P_LONG, "A grassy bank, with the marsh on one hand and the noise of the sea on the other. At its highest "
        "point somebody has put up a pole, with a hook for a lantern, just where a ship would take it for the "
        "harbour light. The wall runs west to the saltings and east to the mill, and a neck of shingle goes off "
        "south.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "pole", "hook" }), "The soot on it is fresh.");
    add_detail(({ "grass", "bank" }), "A path has been worn along it by people carrying heavy things east.");
    add_detail(({ "marsh", "sea", "noise", "lantern", "wall" }), "The sea is the higher of the two, if you care to "
        "think about it.");
    add_detail("mill", "Black, tall and shut.");
    add_detail(({ "light", "harbour light", "ship" }), "The real one is a mile to the west, with deep water under "
        "it. This has mud.");
    add_detail("saltings", "Flat, purple, and wetter than they look.");
    add_detail(({ "neck", "shingle" }), "A thread of shingle, leading out to the Ness. It is no place for "
        "beginners.");
    add_exit("west", "saltings");
    add_exit("east", "mill_yard");
    add_exit("south", "../ness/neck");
    add_supply("../npcs/gull");
}
