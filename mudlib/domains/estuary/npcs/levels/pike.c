#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "the Archdeacon");
    set(P_LONG, "A pike, seven feet long and mossy, with the underhung smile of one who has come about the "
        "dilapidations.");
    set(P_IDS, ({ "pike", "fish" }));
    set_level(4, "tough");
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 60);
    set(P_AGGRESSIVE, 1);
}

void on_death(object victim, object killer) {
    if (victim == this_object()) environment()->announce("The nest comes apart, and the wheel shifts in its sleep.");
}
