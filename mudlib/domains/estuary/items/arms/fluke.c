#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "an anchor-fluke axe");
    set(P_LONG, "Proved to twelve tons, and stamped by Lloyd's.");
    set(P_WEIGHT, 5);
    set(P_VALUE, 420);
    set(P_DAMAGE_TYPE, "slash");
    set(P_DAMAGE, 12);
    set(P_MIN_LEVEL, 7);
}
