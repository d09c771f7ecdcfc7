#include <mudlib.h>
#include <character.h>

inherit POTION;

protected void create() {
    ::create();
    set(P_SHORT, "a dose of Godfrey's cordial");
    set(P_LONG, "For wounds, wind and teething. You could quaff it, even in a fight.");
    set(P_VALUE, 40);
    set(P_LEVEL, 10);
    set(P_CASTS, ({ "cure serious" }));
}
