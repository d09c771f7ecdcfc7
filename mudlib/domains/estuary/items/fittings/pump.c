#include <mudlib.h>
#include <society.h>

inherit FOUNTAIN;

protected void create() {
    ::create();
    set(P_SHORT, "the parish pump");
    set(P_LONG, "It gives fresh water at low tide and salt at high, so that nobody here has ever needed a clock. "
        "You could drink from it.");
    set(P_HEALING, 5);
    set(P_LIQUID, "brackish water");
}
