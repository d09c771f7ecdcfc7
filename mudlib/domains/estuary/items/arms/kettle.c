#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a kettle helmet");
    set(P_LONG, "The smith has taken off the spout.");
    set(P_IDS, ({ "hat", "helm" }));
    set(P_SLOT, "head");
    set(P_WEIGHT, 3);
    set(P_VALUE, 70);
    set(P_ARMOUR, 2);
}
