#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a card of French lace");
    set(P_LONG, "It has paid no duty, and looks all the better.");
    set(P_VALUE, 70);
}
