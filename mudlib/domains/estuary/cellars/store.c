#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Wreckers' Store");
    set(P_COORDINATES, ({ 8, 4, -2 }));
    set(P_LONG, "Five ships' worth of other people's property is stacked to the vault: tea, silk, brandy, "
        "and a harpsichord. A path winds between the crates from the cistern in the west to a curtain in "
        "the north, behind which somebody is counting.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "crates", "tea", "silk", "brandy" }), "Stencilled MARIGOLD, HOPEWELL, ANNE OF LYNN.");
    add_detail("harpsichord", "There is a crab in it.");
    add_detail("curtain", "It used to be a topsail. This would be a good moment to wield a weapon and wear "
        "what armour you have.");
    add_detail(({ "vault", "path", "property" }), "The path is just as wide as a harpsichord.");
    add_detail("ships", "They are all here, but for the parts that floated.");
    add_detail("cistern", "Pillars, in the dark.");
    add_exit("west", "cistern");
    add_exit("north", "den");
    add_supply("../npcs/lookout");
    add_supply("../items/brandy");
}
