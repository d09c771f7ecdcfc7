#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a coypu pelt");
    set(P_LONG, "In London it is called nutria, and nobody is told about the teeth.");
    set(P_IDS, ({ "fur" }));
    set(P_WEIGHT, 1);
    set(P_VALUE, 24);
}
