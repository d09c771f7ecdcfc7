#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

private string judge_water(object who) {
    return SLUICE->is_open() ? 0 : "The stair is flooded to the roof.";
}

protected void create() {
    ::create();
    set(P_SHORT, "The Drowned Stair");
    set(P_COORDINATES, ({ 7, 4, -1 }));
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "stair", "steps" }), "They were cut by somebody with longer legs than yours.");
    add_detail(({ "water", "weed" }), "It has left a line on the wall, well above your head.");
    add_detail("culvert", "A brick throat.");
    add_exit("south", "culvert");
    add_exit("down", "cistern", #'judge_water);
    set_query_method(P_LONG, (: "Stone steps wind down from the end of the culvert, which is south. "
        + (SLUICE->is_open()
            ? "They are streaming and hung with weed, but clear to the bottom."
            : "After the third they go under black water. There must be a way to let it out.") :));
}
