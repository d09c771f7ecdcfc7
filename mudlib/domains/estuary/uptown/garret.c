#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Garret");
    set(P_LONG, "Books hold up the roof at one end and the bed at the other. A brass orrery ticks on the floor, "
        "inside a chalk circle, and a skylight gives a view of the fog from slightly closer. Mages are taught "
        "here. The ladder goes down.");
    set(P_COORDINATES, ({ -4, 4, 1 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "books", "book", "roof", "bed" }), "One is taken out only in dry weather.");
    add_detail("orrery", "It shows the sun, the moon, and a third thing which the doctor says accounts for the "
        "tides here.");
    add_detail(({ "circle", "chalk circle", "chalk", "floor" }), "It keeps nothing in. It is to stop people "
        "treading on the orrery.");
    add_detail(({ "skylight", "fog", "view" }), "The fog is coming from the south, against the wind. It always "
        "does.");
    add_detail(({ "ladder", "mages" }), "Most pupils go down it in the usual way.");
    add_exit("down", "apothecary");
    add_supply("../npcs/uptown/doctor");
}
