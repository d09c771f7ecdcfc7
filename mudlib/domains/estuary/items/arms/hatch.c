#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a hatch-cover shield");
    set(P_LONG, "It still says KEEP SHUT AT SEA.");
    set(P_SLOT, "shield");
    set(P_WEIGHT, 4);
    set(P_VALUE, 100);
    set(P_ARMOUR, 1);
}
