#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Cistern");
    set(P_COORDINATES, ({ 7, 4, -2 }));
    set(P_LONG, "Brick pillars march off into the dark, each wearing a skirt of wet weed. Stranded shrimps "
        "flick in the puddles. The stair leads up, and to the east a ramp rises above the waterline to a "
        "dry doorway.");
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "pillars", "weed" }), "A door that locks itself with forty tons of water. You have to "
        "admire it.");
    add_detail(({ "shrimps", "puddles" }), "They are as surprised as you are.");
    add_detail(({ "ramp", "doorway", "waterline", "stair" }), "The ramp is scored by the corners of crates.");
    add_exit("up", "drowned_stair");
    add_exit("east", "store");
    add_supply("../npcs/crab");
}
