#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The High Street");
    set(P_LONG, "Wrackham's one pavement runs down the north side, and is kept for best. The Moot Hall stands over "
        "it on wooden legs, with a clock, and faces the brass plate of Gurney's Bank to the south. Pump Court is "
        "east, and Prentice Row west.");
    set(P_COORDINATES, ({ -2, 3, 0 }));
    set(P_TERRAIN, "town");
    add_detail("pavement", "Eleven flagstones. People come in from the Levels to walk on it.");
    add_detail(({ "clock", "legs" }), "The clock has one hand, the Corporation having felt that minutes were for "
        "London.");
    add_detail(({ "plate", "brass plate" }), "Polished until it says only \"urn y\".");
    add_detail(({ "moot hall", "hall" }), "Timber and brick nogging. Strangers register there, and the town clerk "
        "sees that they do.");
    add_detail(({ "bank", "gurney's bank" }), "It has the only door in town that fits.");
    add_detail(({ "prentice row", "row" }), "Where Wrackham sends its young to be improved.");
    add_detail(({ "pump court", "court" }), "A pump, and the only dry doorsteps in Wrackham.");
    add_exit("north", "moot_hall");
    add_exit("south", "bank");
    add_exit("west", "prentice_row");
    add_exit("east", "pump_court");
}
