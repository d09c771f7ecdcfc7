#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "Hamo Bigod the mayor");
    set(P_LONG, "He has been on his feet since the water reached them, and is coming to his second point. The fog "
        "pours out of him with every word.");
    set(P_IDS, ({ "man" }));
    set_level(10, "tough");
    set(P_GENDER, "male");
    set(P_ATTACK, "gavels");
    set(P_DAMAGE_TYPE, "cold");
    set(P_COINS, 400);
    set(P_AGGRESSIVE, 1);
    add_gear("../../items/finds/chain");
    set(P_ALIGNMENT, -500);
    set(P_MAX_HP, 480);
    set(P_XP_VALUE, 3000);
    set(P_TACTICS, ({ "slow", "chill touch" }));
}

void on_enter(object actor, string from) {
    if (is_player(actor)) speak("The public will be removed.");
}

void on_death(object victim, object killer) {
    if (victim == this_object()) environment()->announce("\"And finally,\" says the mayor, and for once it is.");
}
