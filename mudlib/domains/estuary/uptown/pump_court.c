#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Pump Court");
    set(P_LONG, "The ground rises here by nearly four feet, and the people who live on it are known as hill folk. "
        "A pump stands in the middle, beside a painted board for the direction of strangers. The High Street runs "
        "west, the churchyard is north, and the market is down to the southeast.");
    set(P_COORDINATES, ({ -1, 3, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "board", "painted board", "sign" }), "\"WEST for the Moot Hall (strangers to register) and the "
        "Bank. FURTHER WEST for Prentice Row: warriors north, thieves south. FURTHER STILL for mages, over the "
        "apothecary's. NORTH for clerics, past the dead.\"");
    add_detail(({ "ground", "people", "folk", "hill folk", "strangers" }), "They look down on Fish Street, by "
        "standing on something.");
    add_detail("market", "Six stalls and a cross.");
    add_detail(({ "high street", "street" }), "You can see the pavement from here.");
    add_detail("churchyard", "Headstones, and a yew.");
    add_exit("southeast", "../town/market");
    add_exit("west", "high_street");
    add_exit("north", "churchyard");
    add_supply("../items/fittings/pump");
}
