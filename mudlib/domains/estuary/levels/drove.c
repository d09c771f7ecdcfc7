#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Drove");
    set(P_LONG, "A green road, forty feet wide, runs dead straight between two ditches. The water in them is level "
        "with the grass, and in places has been introduced to it. The dykereeve's house stands on a mound to the "
        "north. The land gate is east, and a finger post shows to the west.");
    set(P_COORDINATES, ({ -6, 3, 0 }));
    set(P_TERRAIN, "field");
    add_detail(({ "road", "grass" }), "It was made for geese, who walked to London on it in little tar boots.");
    add_detail(({ "ditches", "ditch", "water" }), "It ought to be moving west, to the pump. It is standing about.");
    add_detail("mound", "Six feet high, and marked on maps.");
    add_detail(({ "house", "dykereeve's house" }), "Brick, with a boat tied to the bedroom window.");
    add_detail(({ "finger post", "post" }), "White, with four arms, like somebody giving up.");
    add_detail(({ "land gate", "gate" }), "A flint arch, with the town behind it.");
    add_exit("north", "reeve_house");
    add_exit("west", "finger_post");
    add_exit("east", "../uptown/land_gate");
}
