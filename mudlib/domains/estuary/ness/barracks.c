#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Barracks");
    set(P_LONG, "Hammocks of Lyons silk are slung where sixty soldiers used to shiver. The stove is burning "
        "tobacco, there being more of that than of coal, and the air could be cut up and sold. The parade is "
        "south.");
    set(P_COORDINATES, ({ 9, 0, 0 }));
    add_detail(({ "hammocks", "hammock", "silk", "soldiers" }), "The men complain that they slide out.");
    add_detail(({ "stove", "tobacco", "coal", "air" }), "Even the mice have a cough.");
    add_detail("parade", "Kegs, by companies.");
    add_exit("south", "parade");
    add_supply("../items/finds/snuff.prog");
    add_supply("../npcs/ness/batman", 3);
}
