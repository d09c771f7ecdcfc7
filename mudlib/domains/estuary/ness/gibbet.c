#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Gibbet");
    set(P_LONG, "It was set up as a warning to smugglers, who use it as a leading mark. The cage holds a lantern, "
        "and the post has a ring for ponies. Hoofprints go east towards the Battery. The cottages are north, and "
        "the warren west.");
    set(P_COORDINATES, ({ 6, -1, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "gibbet", "post", "ring", "cage", "lantern", "mark", "smugglers" }), "Keep it in line with the "
        "wash-house chimney, and you will have two fathoms all the way in.");
    add_detail(({ "hoofprints", "ponies", "prints" }), "The shoes have been put on backwards. So they are all "
        "going east, laden, and pretending to come from there.");
    add_detail("battery", "Round, brick, and under new management.");
    add_detail("cottages", "A white row, with its blinds down.");
    add_detail("warren", "Sandhills, full of holes.");
    add_exit("east", "glacis");
    add_exit("north", "cottages");
    add_exit("west", "warren");
    add_supply("../npcs/ness/tubman", 2);
}
