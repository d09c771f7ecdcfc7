#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a Cashmere shawl");
    set(P_LONG, "It would go through a wedding ring, and has been through the Customs in the same way.");
    set(P_SLOT, "about");
    set(P_WEIGHT, 1);
    set(P_VALUE, 240);
    set(P_ARMOUR, 1);
    set(P_MODIFIERS, ([ "max_mana": 20 ]));
}
