#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a black adder");
    set(P_LONG, "It was asleep, and would like that taken into account.");
    set(P_IDS, ({ "snake" }));
    set_level(5);
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "poison");
    set(P_COINS, 20);
    set(P_TACTICS, ({ "poison" }));
}
