#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "a marline spike");
    set(P_LONG, "For getting into knots, and between things generally.");
    set(P_IDS, ({ "dagger" }));
    set(P_WEIGHT, 1);
    set(P_VALUE, 120);
    set(P_DAMAGE_TYPE, "pierce");
    set(P_DAMAGE, 9);
    set(P_MIN_LEVEL, 3);
}
