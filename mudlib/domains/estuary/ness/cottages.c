#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Coastguard Cottages");
    set(P_LONG, "Four cottages were put up for the coastguard, who found that he could live better by not looking. "
        "They are empty now, but the path to the wash-house in the north is well trodden, and its chimney is warm. "
        "The ridges are west, and a gibbet stands to the south.");
    set(P_COORDINATES, ({ 6, 0, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "cottages", "cottage", "coastguard" }), "Every window that faces the sea has been neatly papered "
        "over.");
    add_detail(({ "path", "chimney" }), "Nobody has so much washing as that.");
    add_detail("wash-house", "A brick hutch, which seems to be muttering.");
    add_detail("gibbet", "A post with an arm, pointing out the way to the Battery.");
    add_detail("ridges", "Stones, in waves.");
    add_exit("north", "wash_house");
    add_exit("south", "gibbet");
    add_exit("west", "ridges");
    add_supply("../npcs/ness/tubman", 2);
}
