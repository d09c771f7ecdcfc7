#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a barn stoat");
    set(P_LONG, "Eleven inches of bad intentions, with a black tip.");
    set_level(3, "weak");
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 10);
    set_chatter(3, ({
        "stands up to see what you would be like to kill.",
    }));
}
