#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Whale");
    set(P_LONG, "She came ashore in the ordinary way, except that the shore was at the bottom of the sea. Her ribs "
        "make a sort of nave, and a ticket has been tied to her jaw. Much has moved in. The wood is east.");
    set(P_COORDINATES, ({ 5, -4, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "ribs", "whale", "nave", "jaw", "shore", "sea" }), "You could drive a cart down her, and from "
        "the ruts somebody does.");
    add_detail("ticket", "\"Left in a public place. The owner must apply to the Beadle.\"");
    add_detail("wood", "Black stumps, in blossom.");
    add_exit("east", "forest");
    add_supply("../npcs/drowned/spider_crab", 3);
}
