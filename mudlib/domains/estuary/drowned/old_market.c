#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Old Market");
    set(P_LONG, "Sixty stalls stand round a stone cross, and all are open. You have seen the cross before, or what "
        "the wind has left of its twin. All Saints' is to the west and the hythe to the east. King Street is "
        "north, and the Guildhall fills the south.");
    set(P_COORDINATES, ({ 6, -7, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "stalls", "stall" }), "Tea, silk and brandy, all soaking. The sixtieth sells turnips, on trust.");
    add_detail(({ "cross", "twin" }), "Every leaf and face is as sharp as the day it was cut. There is something "
        "to be said for being out of the weather.");
    add_detail(({ "all saints", "all saints'" }), "Flint, with a tower, and a flag on that.");
    add_detail("hythe", "A quay, with its ropes going straight up.");
    add_detail("guildhall", "Chequered flint, with fog coming out of the chimney.");
    add_detail(({ "king street", "street" }), "Broad, handsome and dripping.");
    add_exit("west", "all_saints");
    add_exit("east", "hythe");
    add_exit("south", "porch");
    add_exit("north", "king_street");
    add_supply("../npcs/drowned/fishwife", 2);
}
