#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Crypt");
    set(P_LONG, "The people who were already dead in 1328 lie here on shelves, and are the only ones in town who "
        "have had any rest. The Beadle uses it as an office. His press stands against a pillar, and might be "
        "searched. The stair goes up.");
    set(P_COORDINATES, ({ 5, -7, -1 }));
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "people", "shelves", "dead" }), "They look smug.");
    add_detail(({ "press", "pillar", "office" }), "A cupboard for things confiscated: hoops, tops, and anything "
        "that might be used to end a meeting.");
    add_detail("stair", "You keep it behind you.");
    add_exit("up", "all_saints");
    add_supply("../npcs/drowned/beadle");
}

string search(object searcher, string what) {
    if (present_clone(ESTUARY "/npcs/drowned/beadle", this_object())) return "The Beadle is leaning on the press.";
    int stage = SITTING_QUEST->query_stage(searcher);
    if (stage == QUEST_DONE || stage == STAGE_ADJOURNED || present_clone(HANDBELL, searcher))
        return "Only hoops and tops.";
    searcher->receive(HANDBELL);
    SITTING_QUEST->advance(searcher, STAGE_CHAIR);
    return "At the back, with a sock stuffed in it, you find a handbell.";
}
