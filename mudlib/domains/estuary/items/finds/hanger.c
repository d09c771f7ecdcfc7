#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "a Revenue hanger");
    set(P_LONG, "Government property, lost in the course of duty and very well looked after since.");
    set(P_IDS, ({ "sword", "blade" }));
    set(P_WEIGHT, 3);
    set(P_VALUE, 160);
    set(P_DAMAGE_TYPE, "slash");
    set(P_DAMAGE, 10);
}
