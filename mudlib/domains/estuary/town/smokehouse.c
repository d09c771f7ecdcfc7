#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Smokehouse");
    set(P_COORDINATES, ({ 1, 1, 0 }));
    set(P_LONG, "Rods run from wall to wall in the brown air, enough for ten thousand herring. About forty "
        "hang there now, and something has been at their tails. The street is to the west.");
    add_detail(({ "herring", "rods", "tails" }), "Each is nibbled to exactly the height of a rat on tiptoe.");
    add_detail(({ "air", "wall", "walls" }), "You could hang a coat on it.");
    add_detail("street", "Narrow, steep, and aptly named.");
    add_exit("west", "fish_street");
    add_supply("../npcs/rat", 2);
}
