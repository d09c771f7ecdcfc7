#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Magazine");
    set(P_LONG, "A brick vault, with copper nails in the door so that nothing should strike a spark. Crates from "
        "five wrecks are stacked where the powder was, each with a fresh label. A ramp goes up, and there is a "
        "smell of sealing wax from the counting room to the south.");
    set(P_COORDINATES, ({ 9, -1, -1 }));
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "vault", "door", "nails", "powder" }), "You hold your light a little further from the walls.");
    add_detail(({ "crates", "crate", "label", "labels", "wrecks" }), "\"To the Worshipful the Mayor and "
        "Corporation. By hand, at low water. KEEP WET.\"");
    add_detail("ramp", "It goes up towards the daylight, and has much to recommend it.");
    add_detail(({ "wax", "sealing wax", "smell" }), "Best red. This would be a good moment to be rested.");
    add_detail("counting room", "A pen is scratching in there, and stops.");
    add_exit("south", "counting_room");
    add_exit("up", "parade");
}
