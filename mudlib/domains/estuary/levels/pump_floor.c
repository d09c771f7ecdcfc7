#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Inside the Wind Pump");
    set(P_LONG, "An oak shaft as thick as a bullock comes down through the ceiling and goes on through the floor, "
        "trembling. The marshman lives round it, in a room the shape of a ring. A ladder goes up to the cap, a "
        "trap leads down to the sump, and the yard is south.");
    set(P_COORDINATES, ({ -10, 4, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "shaft", "oak", "ceiling", "floor" }), "It has a hundred horses' worth of wind at one end, and a "
        "disagreement at the other.");
    add_detail(({ "room", "ring" }), "His bed is curved, and so by now is he.");
    add_detail(({ "ladder", "trap" }), "The trap has a boot beside it. One boot.");
    add_detail("cap", "The brake is up there.");
    add_detail("sump", "Something down there turns over, and the whole pump creaks.");
    add_detail("yard", "A black tower with white sails, perfectly still.");
    add_exit("up", "pump_cap");
    add_exit("down", "sump");
    add_exit("south", "pump_yard");
    add_supply("../npcs/levels/noah");
    add_supply("../items/fittings/bench");
}
