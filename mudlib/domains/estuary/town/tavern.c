#include <mudlib.h>
#include <society.h>

inherit SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "The Eel and Anchor");
    set(P_COORDINATES, ({ -1, 2, 0 }));
    set(P_LONG, "A low room with a driftwood fire, which burns blue and green from the salt. Fishermen with "
        "nothing to fish sit along the settle, making their drinks last. The door to the market is east, and "
        "stairs go up.");
    add_detail(({ "fire", "driftwood" }), "One of the planks still has part of a name on it.");
    add_detail(({ "fishermen", "settle" }), "They are agreeing, slowly, that bells do not lose their "
        "tongues by accident, and that old Sedge out in the reeds sees more than he says.");
    add_detail(({ "drinks", "door", "room", "salt" }), "One man has had the same half pint since August, and tops "
        "it up with fog.");
    add_detail("market", "Six stalls and a cross.");
    add_detail("stairs", "They go up to a bed, where one mends faster than on one's feet.");
    add_exit("east", "market");
    add_exit("up", "../uptown/bedroom");
    add_ware("../items/pie");
    add_ware("../items/ale");
    add_supply("../items/board");
}
