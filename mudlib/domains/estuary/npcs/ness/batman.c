#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a masked batsman");
    set(P_LONG, "His part in the trade is to stand near the tubmen with six feet of ash. Everybody knows him by "
        "his ears.");
    set(P_IDS, ({ "smuggler", "man" }));
    set_level(6);
    set(P_GENDER, "male");
    set(P_ATTACK, "clubs");
    set(P_COINS, 30);
    add_gear("../../items/finds/lace");
    add_answer(({ "", "*" }), "You have not seen me, and I have not hit you yet.");
}
