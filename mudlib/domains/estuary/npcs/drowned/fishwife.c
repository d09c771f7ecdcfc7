#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a drowned fishwife");
    set(P_LONG, "She is the only one in town whose stock has got fresher.");
    set(P_IDS, ({ "woman", "wife" }));
    set_level(8);
    set(P_GENDER, "female");
    set(P_ATTACK, "slaps");
    set(P_DAMAGE_TYPE, "cold");
    set(P_COINS, 90);
    set_chatter(3, ({
        "cries her wares, in bubbles.",
    }));
}
