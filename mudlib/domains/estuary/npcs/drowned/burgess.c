#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a drowned burgess");
    set(P_LONG, "A substantial citizen, in places. Small fish go in and out of his opinions.");
    set(P_IDS, ({ "man", "citizen" }));
    set_level(7);
    set(P_GENDER, "male");
    set(P_ATTACK, "cuffs");
    set(P_DAMAGE_TYPE, "cold");
    set(P_COINS, 30);
    add_gear("../../items/finds/penny");
    add_answer(({ "", "*" }), "It is a little damp, but you get more for your money than in the new town.");
}
