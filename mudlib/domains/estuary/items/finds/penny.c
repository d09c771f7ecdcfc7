#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a black silver penny");
    set(P_LONG, "An antiquary would give his ears for it. A shop will give rather less.");
    set(P_VALUE, 110);
}
