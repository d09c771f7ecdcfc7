#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Sea Gate");
    set(P_COORDINATES, ({ 2, 2, 0 }));
    set(P_LONG, "The town ends at a flint wall, built to keep out the spring tides and anybody who might "
        "arrive on one. An oak gate opens east on the marsh. The ropewalk runs back west.");
    set(P_TERRAIN, "town");
    add_detail(({ "wall", "flint" }), "Carved in the arch: TAKE A LIGHT. TAKE A BLADE. TELL SOMEBODY.");
    add_detail(({ "marsh", "tides", "arch", "town" }), "On this side, cobbles. On that side, opinions differ.");
    add_detail("ropewalk", "Long, straight and hung with nets.");
    add_exit("west", "ropewalk");
    add_exit("east", "../marsh/causeway");
    add_door("east", "oak gate", DOOR_OPEN);
}
