#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Bar Gate");
    set(P_LONG, "Old Wrackham had eight churches, a mint and two members of Parliament, and lost all but the "
        "members in one night. Its gatehouse is furred with mussels to the battlements. A table of tolls hangs in "
        "the arch. King Street is south, and the wood north.");
    set(P_COORDINATES, ({ 6, -5, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "gatehouse", "mussels", "battlements", "arch", "gate" }), "The arms over it are a ship and three "
        "herrings. Real ones have been at them.");
    add_detail(({ "table", "tolls", "table of tolls" }), "\"A cart, 2d. A horse, 1d. A person breathing, by "
        "arrangement.\"");
    add_detail(({ "churches", "members", "parliament", "wrackham", "old wrackham" }), "The members went on being "
        "returned until quite lately, by a man in a boat.");
    add_detail(({ "king street", "street" }), "Broad, handsome and dripping.");
    add_detail("wood", "Black stumps, in blossom.");
    add_exit("south", "king_street");
    add_exit("north", "forest");
    add_supply("../npcs/drowned/watchman", 2);
}
