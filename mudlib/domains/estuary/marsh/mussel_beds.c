#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/mudflat";

protected void create() {
    ::create();
    set(P_SHORT, "The Mussel Beds");
    set(P_COORDINATES, ({ 3, 1, 0 }));
    set(P_LONG, "Blue-black shells crunch underfoot, banked along a row of rotten stakes. The mud between "
        "them has not been searched for some time, and you can see the reason sidling towards you. The "
        "foreshore is west, a wreck lies to the east, and a gully climbs north to the causeway.");
    set(P_TERRAIN, "shore");
    add_detail(({ "shells", "mussels" }), "All shut tight, like the town.");
    add_detail(({ "stakes", "mud" }), "The remains of a fish trap. Things collect against it.");
    add_detail("gully", "It is easier to come down.");
    add_detail("foreshore", "Mud, with a shine on it.");
    add_detail("wreck", "The Marigold, or her ribs.");
    add_detail("causeway", "A line of withies, with a road said to be beside it.");
    add_exit("west", "foreshore");
    add_exit("east", "wreck");
    add_exit("north", "causeway");
    add_supply("../npcs/crab");
}
