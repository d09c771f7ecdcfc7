#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Parade");
    set(P_LONG, "A round yard, like the bottom of a well, with kegs drawn up on it in review order. A price list "
        "is chalked on the wall. The barracks are north and the guardroom west. Steps go up to the gun platform, "
        "and a ramp leads down to the magazine.");
    set(P_COORDINATES, ({ 9, -1, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "kegs", "keg", "yard" }), "Brandy on the right, gin on the left, and a small awkward squad of "
        "eau de cologne.");
    add_detail(({ "list", "price list", "wall" }), "Tea, silk and tobacco. At the bottom: \"Wreck goods NOT FOR "
        "SALE. All spoken for.\"");
    add_detail(({ "steps", "ramp" }), "The ramp is worn in two grooves. You would want a light down there, and "
        "your health.");
    add_detail("barracks", "Blue smoke comes out of it, and snoring.");
    add_detail(({ "gun platform", "platform" }), "A muzzle against the sky, in flower.");
    add_detail("magazine", "It is dark down there.");
    add_detail("guardroom", "Lamplight, and somebody saying \"fifteen two\".");
    add_exit("north", "barracks");
    add_exit("up", "gun_platform");
    add_exit("down", "magazine");
    add_exit("west", "guardroom");
}
