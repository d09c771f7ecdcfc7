#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a barnacled watchman");
    set(P_LONG, "He has grown onto his halberd, and partly onto the gate.");
    set(P_IDS, ({ "man", "guard" }));
    set_level(8);
    set(P_GENDER, "male");
    set(P_ATTACK, "prods");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 80);
    add_answer(({ "", "*" }), "Past one o'clock, and a wet night.");
}
