#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a mayoral chain");
    set(P_LONG, "Each link bears the name of a mayor, and they are all the same.");
    set(P_SLOT, "neck");
    set(P_WEIGHT, 2);
    set(P_VALUE, 900);
    set(P_ARMOUR, 2);
    set(P_MODIFIERS, ([ "con": 1, "wis": -1 ]));
}
