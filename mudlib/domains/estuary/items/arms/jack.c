#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a tarred canvas jack");
    set(P_LONG, "Nine thicknesses of topsail, quilted. You will not be able to scratch.");
    set(P_IDS, ({ "jacket" }));
    set(P_WEIGHT, 5);
    set(P_VALUE, 90);
    set(P_ARMOUR, 3);
}
