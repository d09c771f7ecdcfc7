#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a marsh ram");
    set(P_LONG, "He has had one idea in his life, and here it comes.");
    set(P_IDS, ({ "sheep" }));
    set_level(4);
    set(P_ATTACK, "butts");
    add_gear("../../items/finds/fleece");
}
