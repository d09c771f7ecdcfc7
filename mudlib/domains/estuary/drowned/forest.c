#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Sunken Wood");
    set(P_LONG, "Black stumps stand in rows, where the town had its orchards. Anemones have come out on them, pink "
        "and white, at about the right season. The road runs north to the sands and south to a gatehouse, and some "
        "great ribs rise to the west.");
    set(P_COORDINATES, ({ 6, -4, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "stumps", "rows", "orchards", "town" }), "One still has a ladder against it.");
    add_detail("anemones", "They close as you pass, like curtains in a village.");
    add_detail("road", "It has a camber, and gutters, which are running.");
    add_detail("ribs", "They are too big for a ship.");
    add_detail(({ "gatehouse", "gate" }), "Two towers, blue with mussels.");
    add_detail("sands", "Flat, shining, and open by arrangement.");
    add_exit("west", "whale");
    add_exit("south", "bar_gate");
    add_exit("north", "sands");
}
