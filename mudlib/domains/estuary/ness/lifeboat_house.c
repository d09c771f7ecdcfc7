#include <mudlib.h>
#include <society.h>

inherit PET_SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "The Lifeboat House");
    set(P_LONG, "The boat stands ready on her carriage, and the crew sit under her, selling stores to keep up the "
        "paint. Boards round the walls record everybody who has been saved, and a smaller one everybody who said "
        "thank you. The warren is north, and the Point is east.");
    set(P_COORDINATES, ({ 5, -2, 0 }));
    add_detail(({ "boat", "lifeboat", "carriage", "paint" }), "The Reasonable Hope. She rights herself, and has "
        "often had to.");
    add_detail(({ "crew", "stores" }), "Large, calm people in cork. One of them will go anywhere with you, for a "
        "consideration: see the \"list\".");
    add_detail(({ "boards", "board", "walls" }), "Two hundred and six, and four.");
    add_detail("point", "The last of the land, with a lighthouse on it.");
    add_detail("warren", "Sandhills, full of holes.");
    add_exit("east", "point");
    add_exit("north", "warren");
    add_ware("../items/physic/pudding");
    add_ware("../items/arms/cork");
    add_ware("../items/lantern");
    add_pet("../npcs/ness/lifeboatman", 200);
    add_supply("../items/fittings/bench");
    add_ware("../items/physic/treacle");
    add_ware("../items/physic/cordial");
}
