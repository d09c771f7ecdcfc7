#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a cob swan");
    set(P_LONG, "It can break a man's arm, and has been waiting all its life to be asked.");
    set(P_IDS, ({ "bird" }));
    set_level(4);
    set(P_ATTACK, "buffets");
    set(P_COINS, 20);
    set(P_ALIGNMENT, 200);
}
