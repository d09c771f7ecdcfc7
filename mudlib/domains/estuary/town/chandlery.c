#include <mudlib.h>
#include <society.h>

inherit SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "Pell's Chandlery");
    set(P_COORDINATES, ({ -1, 1, 0 }));
    set(P_LONG, "Everything a boat could want hangs from the beams, at about the height of your forehead. "
        "It smells of tar and lamp oil. Behind the counter is a shelf of things dug out of the mud, washed "
        "and priced. Fish Street is to the east.");
    add_detail(({ "shelf", "counter" }), "Bottles, buckles, and half a set of teeth. Mr Pell will buy "
        "nearly anything that has been rinsed.");
    add_detail(({ "beams", "beam" }), "You duck just in time.");
    add_detail(({ "tar", "oil", "lamp oil", "things", "mud" }), "Everything here has been dipped in one or got out "
        "of the other.");
    add_detail(({ "fish street", "street" }), "Narrow, steep, and aptly named.");
    add_exit("east", "fish_street");
    add_ware("../items/lantern");
    add_ware("../items/knife");
    add_ware("../items/gaff");
    add_ware("../items/oilskin");
    add_ware("../items/souwester");
    add_ware("../items/creel");
    add_supply("../npcs/pell");
}
