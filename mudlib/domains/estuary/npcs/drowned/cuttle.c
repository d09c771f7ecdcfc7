#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a great cuttlefish");
    set(P_LONG, "Colours pass over it like second thoughts. It has eaten the ship's master, and kept the hat.");
    set(P_IDS, ({ "cuttle", "fish" }));
    set_level(8, "tough");
    set(P_ATTACK, "lashes");
    set(P_COINS, 200);
}
