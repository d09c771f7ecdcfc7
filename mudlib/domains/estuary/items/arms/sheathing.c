#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a coat of copper sheathing");
    set(P_LONG, "Proof against cutlasses and shipworm.");
    set(P_WEIGHT, 8);
    set(P_VALUE, 360);
    set(P_ARMOUR, 5);
    set(P_MIN_LEVEL, 6);
}
