#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "the master gunner");
    set(P_LONG, "He came with the building. He has never fired the gun, and it has soured him.");
    set(P_IDS, ({ "man", "smuggler" }));
    set_level(6);
    set(P_GENDER, "male");
    set(P_COINS, 60);
    add_gear("../../items/finds/hanger");
    // He is saving it for the French.
    unequip(query_equipped("weapon"));
    add_answer(({ "", "*" }), "Touch that geranium and see what you get.");
    add_gear("../../items/finds/gunners_key");
}
