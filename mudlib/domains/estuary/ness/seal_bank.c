#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Seal Bank");
    set(P_LONG, "What looks like a row of boulders along the water's edge turns its heads. The cows lie about "
        "singing, and the sand is ploughed up where their owner has been explaining things to visitors. The warren "
        "is east.");
    set(P_COORDINATES, ({ 4, -1, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "boulders", "row", "heads", "cows", "seals" }), "They have the eyes of drowned sweethearts, and "
        "the breath.");
    add_detail(({ "sand", "water", "edge", "visitors" }), "There is a furrow in it as wide as a cart, ending at a "
        "hat.");
    add_detail("warren", "Sandhills, full of holes.");
    add_exit("east", "warren");
    add_supply("../npcs/ness/seal");
}
