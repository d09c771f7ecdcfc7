#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Turbary");
    set(P_LONG, "Peat has been cut here in long black trenches, and stacked to dry, as a joke. A spade stands "
        "where somebody left it in a hurry. There is a small, friendly light among the alders of the carr to the "
        "north. Osiers grow to the west, and the washland is east.");
    set(P_COORDINATES, ({ -8, 4, 0 }));
    set(P_TERRAIN, "marsh");
    add_detail(({ "peat", "trenches", "trench", "stacks" }), "They find people in it sometimes, very well kept, "
        "and put them back.");
    add_detail("spade", "The handle is scorched, in the shape of four long fingers.");
    add_detail(({ "light", "alders" }), "It seems to think that you would get on. It would be no use trying to "
        "burn it.");
    add_detail("carr", "Alders, standing in the dark on a bright day.");
    add_detail("osiers", "A red haze of twigs.");
    add_detail("washland", "A lake, with gates in it.");
    add_exit("north", "carr");
    add_exit("west", "osier_bed");
    add_exit("east", "washland");
}
