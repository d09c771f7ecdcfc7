#include <mudlib.h>
#include <character.h>

inherit POTION;

protected void create() {
    ::create();
    set(P_SHORT, "a phial of Venice treacle");
    set(P_LONG, "It has sixty-four ingredients, one of which is adder, so that the two can settle it between "
        "themselves.");
    set(P_VALUE, 14);
    set(P_LEVEL, 5);
    set(P_CASTS, ({ "cure poison" }));
}
