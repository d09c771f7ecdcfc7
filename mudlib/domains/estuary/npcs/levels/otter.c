#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a dog otter");
    set(P_LONG, "He has found out what the decoy is for, and has taken over the business.");
    set_level(4);
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 24);
}
