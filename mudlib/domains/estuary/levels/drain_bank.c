#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Drain Bank");
    set(P_LONG, "The Hundred Foot Drain lies along the top of its bank, a good deal higher than the fields that it "
        "is draining. The clay is riddled with holes, and each has a little spring running out of it. The bank "
        "goes west to a slip and east to the finger post, and a pasture lies south.");
    set(P_COORDINATES, ({ -8, 3, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "drain", "hundred foot drain", "fields" }), "It is thirty feet wide. The name was got from the "
        "estimate.");
    add_detail(({ "bank", "clay", "holes", "hole", "spring" }), "Each is the size of a hat, and has orange tooth "
        "marks round the brim.");
    add_detail("slip", "A bite out of the bank, with furniture in it.");
    add_detail(({ "finger post", "post" }), "White, with four arms, like somebody giving up.");
    add_detail("pasture", "Rushes, and a heap of sheep.");
    add_exit("west", "slip");
    add_exit("east", "finger_post");
    add_exit("south", "pasture");
    add_supply("../npcs/levels/coypu", 2);
}
