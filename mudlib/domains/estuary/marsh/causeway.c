#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Causeway");
    set(P_COORDINATES, ({ 3, 2, 0 }));
    set(P_LONG, "A road of sunken hurdles, one cart wide, with withies stuck along its edge to show where "
        "it is when it isn't. The sea gate is west and the saltings open out to the east. A gully slithers "
        "south to the shore.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "withies", "hurdles", "road" }), "Each withy has a rag tied to it. Some of the rags still "
        "have buttons.");
    add_detail(({ "gully", "shore", "edge" }), "It has the look of having been made by somebody falling down it.");
    add_detail("sea gate", "An arch in a flint wall.");
    add_detail("saltings", "Flat, purple, and wetter than they look.");
    add_exit("west", "../town/sea_gate");
    add_exit("east", "saltings");
    add_exit("south", "mussel_beds");
    add_door("west", "oak gate", DOOR_OPEN);
}
