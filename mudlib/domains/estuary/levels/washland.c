#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Washland");
    set(P_LONG, "This is where the floods are put when there is nowhere else for them. The tops of gateposts go "
        "across it in pairs, and swans sail through, keeping to the road. A decoy lies north and the turbary west, "
        "and the finger post is south.");
    set(P_COORDINATES, ({ -7, 4, 0 }));
    set(P_TERRAIN, "marsh");
    add_detail(({ "floods", "flood", "gateposts", "posts", "road" }), "In summer it is the best grazing in the "
        "county. Summer was on a Tuesday.");
    add_detail("swans", "They belong to the Crown, and have let it go to their heads.");
    add_detail("decoy", "Trees round a pond, and a silence that has been arranged.");
    add_detail("turbary", "Black trenches, where peat is dug.");
    add_detail(({ "finger post", "post" }), "White, with four arms, like somebody giving up.");
    add_exit("north", "decoy");
    add_exit("west", "turbary");
    add_exit("south", "finger_post");
    add_supply("../npcs/levels/swan", 2);
}
