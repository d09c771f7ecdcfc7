#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Warren");
    set(P_LONG, "Sand has blown over the stones here, and rabbits have made lace of it. Marram grass holds the "
        "remainder together, and things lie coiled in the warm places. The ridges are north and the lifeboat house "
        "south, with a seal bank to the west and the gibbet to the east.");
    set(P_COORDINATES, ({ 5, -1, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "sand", "stones", "rabbits", "holes", "lace" }), "One burrow has a keg in it, and a rabbit "
        "sitting outside with the air of a lodger.");
    add_detail(({ "grass", "marram", "marram grass" }), "It draws circles round itself in the sand, and stays "
        "inside them.");
    add_detail(({ "things", "places" }), "They have a zigzag down the back, like a signature.");
    add_detail(({ "seal bank", "bank" }), "It smells of fish, and is singing.");
    add_detail("gibbet", "A post with an arm, pointing out the way to the Battery.");
    add_detail(({ "lifeboat house", "house" }), "Red doors, and a kettle. Stores are sold there, and strong arms "
        "hired.");
    add_detail("ridges", "Stones, in waves.");
    add_exit("west", "seal_bank");
    add_exit("east", "gibbet");
    add_exit("south", "lifeboat_house");
    add_exit("north", "ridges");
    add_supply("../npcs/ness/adder", 3);
}
