#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Aboard the Godspeed");
    set(P_LONG, "She was loaded with wool for Flanders, and is only waiting for a wind. The bales have swollen and "
        "lifted the deck like a crust. Her master's chest has burst beside the tiller, and has been taken over as "
        "a lair. The hythe is west.");
    set(P_COORDINATES, ({ 8, -7, 0 }));
    add_detail(({ "wool", "bales", "deck", "flanders", "wind" }), "It has shrunk less than you would think.");
    add_detail(({ "chest", "tiller", "lair" }), "There are marks round it like those of a great many wet saucers.");
    add_detail("hythe", "A quay, with its ropes going straight up.");
    add_exit("west", "hythe");
    add_supply("../npcs/drowned/cuttle");
}
