#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Churchyard");
    set(P_LONG, "The headstones all lean the same way, like a crew at the oars. Most have nobody under them, and "
        "give a bearing and a distance instead. A path goes round a yew to the almshouse in the north, and Pump "
        "Court is south.");
    set(P_COORDINATES, ({ -1, 4, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "headstones", "stones", "headstone", "bearing" }), "\"JOHN REEVE. S.E. by E., two miles.\" The "
        "oldest only point south, and say \"WITH THE REST\".");
    add_detail(({ "yew", "tree" }), "It was planted as a seamark, and has grown away from the sea ever since.");
    add_detail("path", "Crushed cockle shell. One cannot creep up on anybody here, not that they would mind.");
    add_detail("almshouse", "Low, whitewashed, and audibly being scrubbed.");
    add_detail(({ "pump court", "court" }), "A pump, and the only dry doorsteps in Wrackham.");
    add_exit("north", "almshouse");
    add_exit("south", "pump_court");
}
