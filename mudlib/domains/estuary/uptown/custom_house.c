#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Custom House");
    set(P_LONG, "The royal arms hang over an empty strongroom, in which somebody has been growing mushrooms. A map "
        "of the Ness is stuck with pins, one for each cargo that has got past, and is now too heavy for its nail. "
        "The ropewalk is south.");
    set(P_COORDINATES, ({ 1, 3, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "arms", "royal arms" }), "The damp has got into the unicorn.");
    add_detail(({ "strongroom", "mushrooms" }), "They are the only thing that has been seized this year.");
    add_detail(({ "map", "ness", "pins", "nail", "cargo" }), "The Ness is a long hook of shingle, south of the sea "
        "wall. Cottages are marked near its root, a battery on its east side, and a lifeboat house at the end. "
        "Beyond that somebody has written \"Old Wrackham\", and crossed it out.");
    add_detail("ropewalk", "Long, straight and hung with nets.");
    add_exit("south", "../town/ropewalk");
    add_supply("../npcs/uptown/frayne");
}
