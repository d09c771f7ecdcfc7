#include <mudlib.h>
#include <character.h>

inherit POTION;

protected void create() {
    ::create();
    set(P_SHORT, "a can of smuggler's coffee");
    set(P_LONG, "It is made for men who must move two hundred kegs by dawn. Quaff it, and the rest of the world "
        "will seem to be waiting.");
    set(P_VALUE, 60);
    set(P_LEVEL, 8);
    set(P_CASTS, ({ "haste" }));
}
