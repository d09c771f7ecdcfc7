#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Pump Yard");
    set(P_LONG, "The wind pump stands with its four sails spread in a good breeze, not turning, and groaning with "
        "the effort. All the water of the Levels has come here to be lifted, and is waiting in a pond. The door is "
        "north, and the slip is east.");
    set(P_COORDINATES, ({ -10, 3, 0 }));
    set(P_TERRAIN, "field");
    set(P_PEACEFUL, 1);
    add_detail(({ "sails", "sail", "breeze", "pump", "wind pump" }), "They move an inch, and something far down "
        "moves them back.");
    add_detail(({ "water", "pond", "levels" }), "There is not a fish, a frog or a duckling in it. There were last "
        "month.");
    add_detail("door", "Tarred, with a horseshoe, and a second horseshoe in case.");
    add_detail("slip", "A bite out of the bank, with furniture in it.");
    add_exit("north", "pump_floor");
    add_exit("east", "slip");
    add_supply("../items/fittings/cart");
}

// What a player has mended stays mended for that player.
string describe(object viewer) {
    if (!(PUMP_QUEST->query_stage(viewer) in ({ STAGE_PUMPING, QUEST_DONE }))) return ::describe(viewer);
    return regreplace(::describe(viewer), "stands with its four.*in a pond",
        "is throwing its four sails over its shoulder, one after another. All the water of the Levels has come here to "
        "be lifted, and is going through the pond at a trot", 0);
}
