#include <mudlib.h>
#include <society.h>

inherit ROOM;

// The stair asks this.
int is_open() { return query("open"); }

protected void create() {
    ::create();
    set(P_SHORT, "The Sluice Chamber");
    set(P_COORDINATES, ({ 6, 3, -1 }));
    set(P_LONG, "An iron gate is set in the wall, holding in the water of the lower cellars. A chain runs "
        "from it to a windlass, which is bright with use and looks easy to turn. The culvert is east.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "windlass", "chain" }), "Greased with what smells like very good butter. You could turn "
        "it.");
    add_detail(({ "wall", "water", "cellars" }), "The wall sweats with what is behind it.");
    add_detail("culvert", "A brick throat.");
    add_exit("east", "culvert");
    add_detail(({ "gate", "sluice" }), (: is_open() ? "It is raised, and water roars under it." : "It is down." :));
    keep("open");
}

void init() { add_action("turn", "turn"); }

int turn(string what) {
    if (what != "windlass" || !is_lit()) return notify_fail("Turn what?\n");
    if (is_open()) return notify_fail("The gate is as high as it will go.\n");
    set("open", 1);
    this_player()->act("turns the windlass.");
    announce("The gate groans upwards. Somewhere to the north, a great deal of water decides to leave.");
    return 1;
}

protected void reset() {
    ::reset();
    if (is_open()) announce("The pawl slips, and the gate rattles down.");
    set("open", 0);
}
