#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit "/domains/estuary/mudflat";

protected void create() {
    ::create();
    set(P_SHORT, "The Wreck of the Marigold");
    set(P_COORDINATES, ({ 4, 1, 0 }));
    set(P_LONG, "She came in on a foggy night a month ago, listening for a bell, and steered for a light "
        "instead. Now the mud is up to her gunwales and the wind is in her ribs. Her hatches have been "
        "opened with an axe. The way back is west.");
    set(P_TERRAIN, "shore");
    add_detail(({ "hatches", "hatch", "axe" }), "The sea does not use an axe. Deep footprints lead away "
        "from them, heavily laden, towards the east.");
    add_detail(({ "ribs", "gunwales", "wreck", "mud" }), "Whatever was too small to steal has washed into "
        "the bilge. You could search it.");
    add_detail(({ "wind", "marigold", "footprints" }), "The wind has found a note in her, and keeps to it.");
    add_exit("west", "mussel_beds");
    add_supply("../items/chest");
}

string search(object searcher, string what) {
    if (BELL_QUEST->query_stage(searcher) != STAGE_PIPE || present_clone(PIPE, searcher))
        return ::search(searcher, what);
    searcher->receive(PIPE);
    return "Behind a rib, just where a man might crouch so as not to be seen, you find a briar pipe.";
}
