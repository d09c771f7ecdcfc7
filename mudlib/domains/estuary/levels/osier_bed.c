#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Osier Bed");
    set(P_LONG, "Red and yellow rods spring from rows of stumps, as close as the teeth of a comb. Runs have been "
        "gnawed through them at the height of your shin. The slip is south, and the turbary east.");
    set(P_COORDINATES, ({ -9, 4, 0 }));
    set(P_TERRAIN, "marsh");
    add_detail(({ "rods", "osiers", "stumps", "rows" }), "Every creel and eel trap in Wrackham began here, and "
        "most of the discipline.");
    add_detail(({ "runs", "run" }), "They all lead to the bank, like streets to a factory.");
    add_detail("slip", "A bite out of the bank, with furniture in it.");
    add_detail("turbary", "Black trenches, where peat is dug.");
    add_exit("south", "slip");
    add_exit("east", "turbary");
    add_supply("../npcs/levels/coypu", 3);
}
