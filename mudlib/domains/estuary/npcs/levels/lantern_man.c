#include <mudlib.h>
#include <character.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "the Lantern Man");
    set(P_LONG, "A light at about the height of a face. When you look for the rest of him, you find that you have "
        "taken a step forward.");
    set(P_IDS, ({ "light" }));
    set_level(5, "tough");
    set(P_ATTACK, "scorches");
    set(P_DAMAGE_TYPE, "fire");
    set(P_COINS, 50);
    add_gear("../../items/finds/hagstone");
    set(P_ALIGNMENT, -600);
    set(P_RESISTANCES, ([ "fire": IMMUNE, "cold": VULNERABLE ]));
}
