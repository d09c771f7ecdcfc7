#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a fat coypu");
    set(P_LONG, "A rat as it might be described by somebody who had been frightened by one. Its teeth are bright "
        "orange.");
    set_level(3);
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
    add_gear("../../items/finds/pelt");
    set_chatter(3, ({
        "removes a little more of the county.",
    }));
}
