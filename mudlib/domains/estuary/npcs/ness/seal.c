#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a bull seal");
    set(P_LONG, "Forty stone of wet gravel, with a Roman nose.");
    set_level(7);
    set(P_ATTACK, "bites");
    set(P_COINS, 70);
    set_chatter(3, ({
        "explains something, at the top of his voice.",
    }));
}
