#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Dykereeve's House");
    set(P_LONG, "Everything of value is on the top shelf, and the table stands in four jam jars. A gauge comes up "
        "through the floor, so that the dykereeve can watch the water without leaving her dinner. A plan of the "
        "Levels hangs by the door to the south.");
    set(P_COORDINATES, ({ -6, 4, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "shelf", "table", "jars", "jam jars", "dinner" }), "The jars are against the newts.");
    add_detail(({ "gauge", "floor", "water" }), "It is marked DRY, USUAL, SERIOUS and UPSTAIRS. The water is a "
        "little over SERIOUS.");
    add_detail(({ "plan", "levels", "door" }), "West of the finger post the bank runs by the slip to the wind "
        "pump. Farms lie south of it. To the north are the washland, the turbary and the osiers, and beyond them a "
        "carr, marked \"No\".");
    add_exit("south", "drove");
    add_supply("../npcs/levels/crake");
}
