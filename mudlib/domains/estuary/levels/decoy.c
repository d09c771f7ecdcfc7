#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Decoy");
    set(P_LONG, "A ditch curves away from a quiet pond, under hoops of netting that get smaller as they go. Ducks "
        "will follow a dog up it out of pure curiosity, and reed screens hide the man who profits by that. The "
        "washland is south.");
    set(P_COORDINATES, ({ -7, 5, 0 }));
    set(P_TERRAIN, "marsh");
    add_detail(({ "ditch", "hoops", "netting", "net" }), "You would like to see what is round the bend. That is "
        "how it works.");
    add_detail(({ "pond", "ducks", "dog" }), "The ones that are left take no interest in anything.");
    add_detail(({ "screens", "reed screens", "man" }), "There is a peephole, a stool, and a cold pipe. He has gone "
        "to stay with his sister until the water drops.");
    add_detail("washland", "A lake, with gates in it.");
    add_exit("south", "washland");
    add_supply("../npcs/levels/otter", 2);
}
