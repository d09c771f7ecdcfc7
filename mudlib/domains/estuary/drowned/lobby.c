#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Lobby");
    set(P_LONG, "Petitioners have been waiting on these benches since before the flood, and have become largely "
        "coral. Scarlet gowns drift from a row of pegs. A drone comes from the council chamber to the south, where "
        "you would not wish to be without a friend. The muniment room is east, and the porch north.");
    set(P_COORDINATES, ({ 6, -9, 0 }));
    add_detail(({ "petitioners", "benches", "coral", "flood" }), "The first in the queue has come about the state "
        "of the sea wall.");
    add_detail(({ "gowns", "pegs", "row" }), "They are trimmed with otter, some of it living.");
    add_detail(({ "drone", "friend" }), "Somebody is saying that he will be brief.");
    add_detail("muniment room", "Pigeonholes, with gobies in them. It looks quiet.");
    add_detail(({ "council chamber", "chamber" }), "The drone comes from there. So does the fog.");
    add_detail("porch", "Chequered flint, with fog coming out of the chimney.");
    add_exit("east", "muniment_room");
    add_exit("south", "chamber");
    add_exit("north", "porch");
    add_supply("../npcs/drowned/alderman", 2);
}
