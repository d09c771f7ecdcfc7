#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Sack Loft");
    set(P_COORDINATES, ({ 7, 2, 1 }));
    set(P_LONG, "Somebody sleeps here, on a heap of sacks, beside a knothole with a view of the whole "
        "channel. Five strokes have been chalked on a rafter, and there is room for more. The ladder goes "
        "down.");
    add_detail(({ "sacks", "heap" }), "Still dented.");
    add_detail(({ "knothole", "channel" }), "You can see the Marigold from here.");
    add_detail(({ "rafter", "strokes" }), "One for each ship.");
    add_detail("ladder", "Its top rung has been wrapped in sacking, for quiet.");
    add_exit("down", "stone_floor");
    add_supply("../items/note");
    add_supply("../items/boots");
}
