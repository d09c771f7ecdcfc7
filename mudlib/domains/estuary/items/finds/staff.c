#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "a beadle's staff");
    set(P_LONG, "Six feet of ebony with a silver knob, dented by the heads of boys who have been dead for "
        "centuries.");
    set(P_WEIGHT, 5);
    set(P_VALUE, 500);
    set(P_DAMAGE, 13);
    set(P_MIN_LEVEL, 8);
}
