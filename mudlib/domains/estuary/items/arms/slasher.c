#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "a reed slasher");
    set(P_LONG, "A yard of curved steel on an ash pole. It does not know that you are not a reed.");
    set(P_IDS, ({ "hook", "blade" }));
    set(P_WEIGHT, 4);
    set(P_VALUE, 120);
    set(P_DAMAGE_TYPE, "slash");
    set(P_DAMAGE, 9);
    set(P_MIN_LEVEL, 3);
}
