#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/mudflat";

protected void create() {
    ::create();
    set(P_SHORT, "The Foreshore");
    set(P_COORDINATES, ({ 2, 1, 0 }));
    set(P_LONG, "Grey mud shines away on every side, ticking and bubbling to itself. Five hundred years of "
        "Wrackham have been dropped, thrown or spilt here, and each tide turns a little of it up for "
        "anybody willing to search. Steps lead up to the quay, and firmer ground runs east.");
    set(P_TERRAIN, "shore");
    add_detail(({ "mud", "ground" }), "Pins, pot lids, oyster shells. It would be worth a search.");
    add_detail("steps", "They look even more slippery from below.");
    add_detail("tide", "It has gone out so far that it may have trouble finding the way back.");
    add_detail("quay", "Boats, bollards, and no business.");
    add_exit("up", "../town/quay");
    add_exit("east", "mussel_beds");
}
