#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a sodden fleece");
    set(P_LONG, "About one part wool.");
    set(P_WEIGHT, 3);
    set(P_VALUE, 36);
}
