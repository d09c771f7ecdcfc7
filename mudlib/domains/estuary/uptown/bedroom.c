#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Best Bedroom");
    set(P_LONG, "The Eel and Anchor keeps one room for travellers, and airs it whenever there has been one. The "
        "floor slopes towards the window, so that the furniture has gathered there as if to look out. A sampler "
        "hangs by the stairs, which go down.");
    set(P_COORDINATES, ({ -1, 2, 1 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "floor", "window", "furniture", "room" }), "A marble put down at the door would be in the street "
        "in four seconds.");
    add_detail("sampler", "\"SIT, REST or SLEEP, and mend the faster; STAND, and go to fresh disaster. Ann "
        "Catchpole, aged 9.\"");
    add_detail(({ "stairs", "travellers" }), "They come out behind the settle.");
    add_detail("eel and anchor", "The sign shows an eel tied to an anchor, and looking as if it had been asked to "
        "wait.");
    add_exit("down", "../town/tavern");
    add_supply("../items/fittings/bed");
}
