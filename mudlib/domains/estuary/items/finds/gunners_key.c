#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a gunner's key");
    set(P_LONG, "It has been used for potting on.");
    set(P_IDS, ({ "locker key" }));
}
