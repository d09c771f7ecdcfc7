#include <mudlib.h>
#include <character.h>

inherit ARMOUR;

protected void create() {
    ::create();
    set(P_SHORT, "a hagstone on a string");
    set(P_LONG, "A flint with a hole through it. Looked at through the hole, a friendly light is nothing of the "
        "kind.");
    set(P_IDS, ({ "stone", "amulet" }));
    set(P_SLOT, "neck");
    set(P_VALUE, 80);
    set(P_ARMOUR, 1);
    set(P_RESISTANCES, ([ "fire": RESISTANT ]));
    set(P_INNATE, ({ "detect invisibility" }));
}
