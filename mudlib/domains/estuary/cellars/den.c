#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Gannet's Den");
    set(P_COORDINATES, ({ 8, 5, -2 }));
    set(P_LONG, "A captain's cabin has been rebuilt here, panel by panel, out of the cabins of several "
        "captains. The false lantern hangs over the table, and a heap of the best plunder fills one corner, "
        "asking to be searched. The curtain is south.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "heap", "plunder", "corner" }), "Something long and iron lies under the silver.");
    add_detail(({ "table", "panels" }), "The tide tables are open at next Thursday.");
    add_detail("false lantern", "A beautiful piece of work. It has drowned nineteen people.");
    add_detail(({ "curtain", "cabin", "panel" }), "From this side you can read the sailmaker's name. He was "
        "aboard.");
    add_exit("south", "store");
    add_supply("../npcs/gannet");
}

// Each player finds a clapper, so that nobody waits for a reset.
string search(object searcher, string what) {
    if (present_clone(GANNET, this_object())) return "Not while Gannet is on his feet.";
    if (BELL_QUEST->query_stage(searcher) == QUEST_DONE || present_clone(CLAPPER, searcher))
        return "The rest has owners, and Maud Tolliver has a list.";
    searcher->receive(CLAPPER);
    BELL_QUEST->advance(searcher, STAGE_CLAPPER);
    return "Under the spoons and candlesticks you find Old Clement's clapper, and heave it up.";
}
