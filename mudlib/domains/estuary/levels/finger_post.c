#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Finger Post");
    set(P_LONG, "Four ways meet under a white post, the tallest thing between here and the horizon. A milestone "
        "has sunk beside it up to the eyebrows. The drove is east and the drain bank west, with washland to the "
        "north and a turnip field to the south.");
    set(P_COORDINATES, ({ -7, 3, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "post", "finger post", "ways" }), "EAST, Wrackham. WEST, The Pump. SOUTH, Turnips. The north arm "
        "has been sawn off short, and says \"Do\".");
    add_detail("milestone", "It gives the distance to somewhere beginning with L.");
    add_detail("horizon", "There is a great deal of it, all the same height.");
    add_detail("washland", "A lake, with gates in it.");
    add_detail(({ "turnip field", "field" }), "Turnips, to the limit of human interest.");
    add_detail(({ "drain bank", "bank" }), "A long green wall, with a river on top.");
    add_detail("drove", "Wide, green and straight.");
    add_exit("north", "washland");
    add_exit("south", "turnip_field");
    add_exit("west", "drain_bank");
    add_exit("east", "drove");
}
