#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Sump");
    set(P_LONG, "Green light comes in under the scoop wheel, which stands to its axle in the water with its "
        "paddles jammed. What has jammed them is a nest of bones, fleeces and eel traps, and it has been made on "
        "purpose. Rungs lead up.");
    set(P_COORDINATES, ({ -10, 4, -1 }));
    set(P_TERRAIN, "underground");
    add_detail(({ "wheel", "scoop wheel", "paddles", "axle", "light" }), "It can lift eight tons a minute, but not "
        "while it is being lived in.");
    add_detail(({ "nest", "bones", "fleeces", "traps", "eel traps" }), "The other boot is in it.");
    add_detail(({ "water", "rungs" }), "Waist deep. You keep one hand near the rungs.");
    add_exit("up", "pump_floor");
    add_supply("../npcs/levels/pike");
}
