#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Moot Hall");
    set(P_LONG, "A long room, smelling of damp baize. The parish register lies open on a lectern, and the names of "
        "the mayors go down one wall in gold, with a gap near the top. A stair climbs to the club room, and the "
        "High Street is south.");
    set(P_COORDINATES, ({ -2, 4, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "register", "parish register", "lectern" }), "It has a column for what you were born and another "
        "for what you mean to do about it. The clerk will explain, if you ask him about the register.");
    add_detail(({ "names", "mayors", "wall", "gold", "gap" }), "The list stops at \"Hamo Bigod, 1328\", and starts "
        "again a foot lower in a different hand. Every other mayor has two dates.");
    add_detail(({ "baize", "room" }), "Green, and in the corners alive.");
    add_detail("stair", "Each tread has its own note.");
    add_detail("club room", "Somebody up there is being seconded.");
    add_detail(({ "high street", "street" }), "You can see the pavement from here.");
    add_exit("up", "club_room");
    add_exit("south", "high_street");
    add_supply("../npcs/uptown/pettifer");
}
