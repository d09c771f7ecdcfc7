#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Market");
    set(P_COORDINATES, ({ 0, 2, 0 }));
    set(P_LONG, "Six stalls stand round a stone cross, and five are shuttered. The Eel and Anchor is to the west "
        "and the chapel to the north, its tower lost in the fog. The ropewalk leads east towards the sea gate, and "
        "Fish Street drops away south. Pump Court and the upper town, where trades are taught, are northwest.");
    set(P_TERRAIN, "town");
    add_detail(({ "stalls", "stall" }), "The sixth sells turnips, on trust.");
    add_detail("cross", "So worn by the wind that it is more of a stone thumb.");
    add_detail("tower", "It is the tallest thing for ten miles, and at present the quietest.");
    add_detail("fog", "It has taken the top off everything.");
    add_detail(({ "upper town", "town" }), "Four feet higher, and never lets you forget it.");
    add_detail(({ "gate", "sea gate" }), "It is at the far end of the ropewalk.");
    add_detail("chapel", "Flint below, and ship above.");
    add_detail(({ "fish street", "street" }), "Narrow, steep, and aptly named.");
    add_detail("eel and anchor", "The sign shows an eel tied to an anchor, and looking as if it had been asked to "
        "wait.");
    add_detail("ropewalk", "Long, straight and hung with nets.");
    add_detail(({ "pump court", "court" }), "A pump, and the only dry doorsteps in Wrackham.");
    add_exit("north", "chapel");
    add_exit("south", "fish_street");
    add_exit("west", "tavern");
    add_exit("east", "ropewalk");
    add_exit("northwest", "../uptown/pump_court");
}
