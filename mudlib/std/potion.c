// A potion to "quaff". Set P_CASTS to its spells, such as ({ "cure light" }), and P_LEVEL to their strength.
#include <mudlib.h>

inherit FOOD;

protected void create() {
    ::create();
    set(P_IDS, ({ "potion" }));
    set(P_WEIGHT, 1);
}
