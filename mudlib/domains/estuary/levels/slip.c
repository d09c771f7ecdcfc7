#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

// A quest needs these coypus, so the next player does not have to wait for a usual reset.
#define SECONDS_TO_RESTOCK 120

protected void create() {
    ::create();
    set(P_SHORT, "The Slip");
    set(P_LONG, "Twenty yards of the bank have sat down in the field. The gap is stopped with faggots, sandbags "
        "and a chest of drawers, and things with wet whiskers are already at work on those. The pump yard is west, "
        "the drain bank east, and osiers grow to the north.");
    set(P_COORDINATES, ({ -9, 3, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "bank", "gap", "field", "yards" }), "It went on a Sunday, with a noise like a cow sighing.");
    add_detail(({ "faggots", "sandbags", "chest", "drawers", "chest of drawers" }), "The dykereeve's own. Her "
        "winter things are still in it.");
    add_detail(({ "whiskers", "things" }), "Coypus. A gentleman brought over two, for the fur.");
    add_detail(({ "pump yard", "yard", "pump" }), "A black tower with white sails, perfectly still.");
    add_detail("osiers", "A red haze of twigs.");
    add_detail("drain bank", "A long green wall, with a river on top.");
    add_exit("west", "pump_yard");
    add_exit("north", "osier_bed");
    add_exit("east", "drain_bank");
    add_supply("../npcs/levels/coypu", 3);
    set_next_reset(SECONDS_TO_RESTOCK);
}

protected void reset() {
    ::reset();
    set_next_reset(SECONDS_TO_RESTOCK);
}
