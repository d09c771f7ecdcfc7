#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a lobster's claw");
    set(P_LONG, "You could keep your boots in it.");
    set(P_WEIGHT, 2);
    set(P_VALUE, 60);
}
