#include <mudlib.h>
#include <character.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "an enormous lobster");
    set(P_LONG, "Dark blue, and old enough to have barnacles with barnacles. One claw is for holding and the other "
        "for the rest.");
    set_level(6);
    set(P_ATTACK, "nips");
    add_gear("../../items/finds/claw");
    set(P_RESISTANCES, ([ "slash": RESISTANT, "bash": VULNERABLE ]));
}
