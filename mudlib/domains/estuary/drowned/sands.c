#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Sands");
    set(P_LONG, "The sea has drawn back on both sides of the road, further than any tide would take it, and stands "
        "there like a footman. The sand is ribbed and hard. Fog comes along the paving from the south, in "
        "instalments. Ness Point is north.");
    set(P_COORDINATES, ({ 6, -3, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "sea", "tide", "sides" }), "It is about nine feet high. A whiting looks out at you.");
    add_detail(({ "road", "paving", "sand" }), "Somebody has swept it.");
    add_detail(({ "fog", "instalments" }), "Each length has a small wax seal in the corner.");
    add_detail(({ "point", "ness point", "ness" }), "The last of the land, with a lighthouse on it.");
    add_exit("south", "forest");
    add_exit("north", "../ness/point");
}
