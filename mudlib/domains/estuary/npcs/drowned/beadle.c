#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "the Beadle");
    set(P_LONG, "Five centuries under water have swollen him to the size that he always felt.");
    set(P_IDS, ({ "man" }));
    set_level(8, "tough");
    set(P_GENDER, "male");
    set(P_COINS, 120);
    set(P_AGGRESSIVE, 1);
    add_gear("../../items/finds/staff");
    // He only points with it.
    unequip(query_equipped("weapon"));
}

void on_enter(object actor, string from) {
    if (is_player(actor)) speak("No breathing in the church!");
}
