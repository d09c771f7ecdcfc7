#include <mudlib.h>
#include <character.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a cork lifebelt");
    set(P_LONG, "Nobody has ever drowned in one, though several have been found in one a long way off.");
    set(P_IDS, ({ "belt" }));
    set(P_SLOT, "waist");
    set(P_WEIGHT, 2);
    set(P_VALUE, 140);
    set(P_RESISTANCES, ([ "cold": RESISTANT, "water": RESISTANT ]));
}
