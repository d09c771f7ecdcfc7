#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Heron Pool");
    set(P_COORDINATES, ({ 5, 3, 0 }));
    set(P_LONG, "A round pool, so still that the fog seems to go down as far as it goes up. The herons have "
        "left, and the long ripple crossing the middle suggests why. The only path is west.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "pool", "water", "ripple" }), "There is a heron's feather on it. Only the one.");
    add_detail(({ "fog", "herons", "path" }), "The herons stood here for a thousand years, and then all remembered "
        "something.");
    add_exit("west", "reed_beds");
    add_supply("../npcs/eel");
}
