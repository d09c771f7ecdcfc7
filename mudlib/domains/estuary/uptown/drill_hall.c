#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Drill Hall");
    set(P_LONG, "The Wrackham Fencibles were raised against an invasion, and have kept in practice in case it was "
        "only delayed. Pikes stand in a rack, and a straw Frenchman hangs from a beam. Warriors are made here, out "
        "of whatever comes in from Prentice Row, to the south.");
    set(P_COORDINATES, ({ -3, 4, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "pikes", "rack", "pike" }), "Twenty, of which nineteen have been used for beans.");
    add_detail(({ "frenchman", "straw frenchman", "straw", "beam" }), "He has been run through daily for forty "
        "years, and is called Maurice. They send him a card at Christmas.");
    add_detail(({ "fencibles", "warriors" }), "At present they consist of the sergeant.");
    add_detail(({ "prentice row", "row" }), "Where Wrackham sends its young to be improved.");
    add_exit("south", "prentice_row");
    add_supply("../npcs/uptown/sergeant");
}
