#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Old Quay");
    set(P_COORDINATES, ({ 0, 0, 0 }));
    set(P_LONG, "Wrackham's boats lie on their sides in the mud, and have the look of boats that have "
        "stopped expecting the tide. Fog stands off the river mouth like a wall. The harbour office is to "
        "the east, Fish Street climbs north, and weedy steps go down to the foreshore. A sign is nailed to "
        "a bollard.");
    set(P_TERRAIN, "town");
    add_detail(({ "sign", "bollard" }), "\"NO SAILINGS UNTIL THE BELL IS MENDED. Idle hands apply at the "
        "office. M. Tolliver, Harbourmistress.\" Underneath, in chalk: \"If lost, type help start.\"");
    add_detail(({ "boats", "boat" }), "The Patience, the Two Sisters and the Second Chance. The last has a "
        "hole in her that you could pass a pig through.");
    add_detail(({ "fog", "river" }), "It comes in every evening, and lately it has not bothered to go out "
        "again.");
    add_detail("steps", "Twelve of them, each greener than the last.");
    add_detail(({ "mud", "tide" }), "The tide is out there somewhere, and sends the mud to say so.");
    add_detail("wall", "It is only fog, but the boats take it seriously.");
    add_detail(({ "fish street", "street" }), "Narrow, steep, and aptly named.");
    add_detail(({ "office", "harbour office" }), "A lamp is burning in it, as it has all night.");
    add_detail("foreshore", "Mud, with a shine on it.");
    add_exit("north", "fish_street");
    add_exit("east", "harbour_office");
    add_exit("down", "../marsh/foreshore");
    set(P_PEACEFUL, 1);
}
