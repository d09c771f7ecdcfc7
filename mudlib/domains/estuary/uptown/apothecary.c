#include <mudlib.h>
#include <society.h>

inherit SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "The Apothecary's");
    set(P_LONG, "A hundred small drawers are labelled in Latin, so as not to alarm anybody. A stuffed crocodile "
        "hangs over the scales. Behind it a ladder goes up to the lodger, who is a mage and pays extra for the "
        "ceiling. Cold Lane is south.");
    set(P_COORDINATES, ({ -4, 4, 0 }));
    add_detail(({ "drawers", "drawer", "latin", "labels" }), "As far as you can construe them, about sixty say "
        "\"mud\".");
    add_detail("crocodile", "It came ashore alive in 1740, and was tried as a spy.");
    add_detail("scales", "They are accurate to a grain, in the shop's favour.");
    add_detail(({ "ladder", "lodger", "mage", "ceiling" }), "The plaster up there has been scorched, frozen, and "
        "in one place turned to cheese.");
    add_detail(({ "cold lane", "lane" }), "People going into it take hold of their hats.");
    add_exit("up", "garret");
    add_exit("south", "cold_lane");
    add_ware("../items/physic/dumpling");
    foreach (string ware: ({ "cordial", "treacle", "psalm", "rod" })) add_ware("../items/physic/" + ware);
}
