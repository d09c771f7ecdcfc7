#include <mudlib.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a pair of hedging gloves");
    set(P_LONG, "They keep the shape of a hand, though not of yours.");
    set(P_SLOT, "hands");
    set(P_WEIGHT, 1);
    set(P_VALUE, 40);
    set(P_MODIFIERS, ([ "hit": 4 ]));
}
