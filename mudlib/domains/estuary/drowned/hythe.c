#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Hythe");
    set(P_LONG, "Eighty ships once lay at this quay, and the ropes still go up from the bollards, taut, to where "
        "the surface used to be. A treadwheel crane leans over the edge. One cog has come down to her moorings, to "
        "the east, and the market is west.");
    set(P_COORDINATES, ({ 7, -7, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "quay", "ships", "ropes", "bollards", "surface", "moorings", "edge" }), "You pluck one. A long "
        "way overhead, something that is not there creaks.");
    add_detail(({ "crane", "treadwheel" }), "A lobster is walking in it, and has raised a barrel nearly an inch.");
    add_detail("cog", "A ship like half a walnut, with a castle at each end.");
    add_detail("market", "It is a good deal busier than the new one.");
    add_exit("east", "cog");
    add_exit("west", "old_market");
    add_supply("../npcs/drowned/burgess", 2);
}
