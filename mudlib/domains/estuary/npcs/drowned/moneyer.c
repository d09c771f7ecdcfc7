#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "the king's moneyer");
    set(P_LONG, "His right arm is twice the size of his left, and both are mostly crab.");
    set(P_IDS, ({ "man" }));
    set_level(9);
    set(P_GENDER, "male");
    set(P_ATTACK, "hammers");
    set(P_COINS, 120);
    add_gear("../../items/finds/penny");
}
