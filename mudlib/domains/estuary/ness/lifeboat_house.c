#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit SHOP;

#define WAGES        200
#define LOWEST_LEVEL 6

protected void create() {
    ::create();
    set(P_SHORT, "The Lifeboat House");
    set(P_LONG, "The boat stands ready on her carriage, and the crew sit under her, selling stores to keep up the "
        "paint. Boards round the walls record everybody who has been saved, and a smaller one everybody who said "
        "thank you. The warren is north, and the Point is east.");
    set(P_COORDINATES, ({ 5, -2, 0 }));
    add_detail(({ "boat", "lifeboat", "carriage", "paint" }), "The Reasonable Hope. She rights herself, and has "
        "often had to.");
    add_detail(({ "crew", "stores", "lifeboatmen" }), "Large, calm people in cork. You could \"hire\" one, for "
        + pence(WAGES) + ", to go anywhere with you.");
    add_detail(({ "boards", "board", "walls" }), "Two hundred and six, and four.");
    add_detail("point", "The last of the land, with a lighthouse on it.");
    add_detail("warren", "Sandhills, full of holes.");
    add_exit("east", "point");
    add_exit("north", "warren");
    add_ware("../items/physic/pudding");
    add_ware("../items/arms/cork");
    add_ware("../items/lantern");
    add_supply("../items/fittings/bench");
    add_ware("../items/physic/treacle");
    add_ware("../items/physic/cordial");
}

string describe(object viewer) { return ::describe(viewer) + " You can also \"hire\" a lifeboatman."; }

void init() { add_action("hire", "hire"); }

// A hireling is a pet that is not for sale.
private string engage(object master) {
    if (master->query(P_LEVEL) < LOWEST_LEVEL)
        return "The crew look you over, and say that they would rather wait and rescue you. Come back at level "
            + LOWEST_LEVEL + ".";
    if (master->query(P_COINS) < WAGES) return "The wages are " + pence(WAGES) + ", in advance.";
    object hand = clone_object(ESTUARY "/npcs/ness/lifeboatman");
    move_object(hand, this_object());
    string refusal = PETS->adopt(master, hand);
    if (refusal) {
        destruct(hand);
        return refusal;
    }
    master->add_coins(-WAGES);
    master->act("hires a lifeboatman.");
    return "You put " + pence(WAGES) + " in the box, and the largest of them finishes his tea. See \"help pet\".";
}

int hire(string whom) {
    this_player()->tell(engage(this_player()));
    return 1;
}
