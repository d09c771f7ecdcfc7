#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Turnip Field");
    set(P_LONG, "Nine acres of turnips stand in their furrows with the water round their necks. A scarecrow has "
        "been put up against the rooks, who find him a convenient height. There is a barn to the south and a "
        "pasture to the west, and the finger post is north.");
    set(P_COORDINATES, ({ -7, 2, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "turnips", "turnip", "furrows", "water", "acres" }), "So this is where they come from. There is "
        "no sign of anybody watching, and you feel watched.");
    add_detail("scarecrow", "He wears a customs officer's coat, and nothing has ever been stopped by it.");
    add_detail("barn", "A roof like a hill, and very little under it.");
    add_detail("pasture", "Rushes, and a heap of sheep.");
    add_detail(({ "finger post", "post" }), "White, with four arms, like somebody giving up.");
    add_exit("south", "barn");
    add_exit("west", "pasture");
    add_exit("north", "finger_post");
    add_supply("../npcs/levels/rook", 3);
}
