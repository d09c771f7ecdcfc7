#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Wet Pasture");
    set(P_LONG, "The ewes have collected on the one dry tussock, and stand on it facing outwards. Rushes have the "
        "rest. A hurdle has been butted to pieces near the gap that leads north to the drain bank, and the turnip "
        "field is east.");
    set(P_COORDINATES, ({ -8, 2, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "ewes", "sheep", "tussock" }), "Every so often one falls off the back, and walks round to the "
        "front.");
    add_detail("rushes", "They are how a field hands in its notice.");
    add_detail(({ "hurdle", "gap", "pieces" }), "There is wool on the splinters, and no blood.");
    add_detail(({ "drain bank", "bank" }), "A long green wall, with a river on top.");
    add_detail(({ "turnip field", "field" }), "Turnips, to the limit of human interest.");
    add_exit("north", "drain_bank");
    add_exit("east", "turnip_field");
    add_supply("../npcs/levels/ram");
}
