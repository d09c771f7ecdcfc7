#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Alder Carr");
    set(P_LONG, "The trees stand on their roots, out of water like stewed tea, and the ground between them is only "
        "a manner of speaking. Bubbles come up and burn. Several hats are floating here. The one firm way is "
        "south.");
    set(P_COORDINATES, ({ -8, 5, 0 }));
    set(P_TERRAIN, "marsh");
    add_detail(({ "trees", "alders", "roots" }), "Cut one and it turns red. Nobody cuts them.");
    add_detail(({ "water", "ground", "way", "bubbles" }), "Each bubble lights with a small pop, like somebody "
        "having an idea.");
    add_detail(({ "hats", "hat" }), "All of them are the right way up, and some way apart, in a line.");
    add_exit("south", "turbary");
    add_supply("../npcs/levels/lantern_man");
    set_room_flag("dark_at_night");
}
