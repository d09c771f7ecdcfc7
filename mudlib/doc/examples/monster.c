// A monster that is a match for a player of level 6, fights with spells, and is best met with fire.
#include <character.h>
#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a bog wight");
    set(P_LONG, "Peat has kept it better than it deserved.");
    set_level(6);
    set(P_ATTACK, "claws");
    set(P_DAMAGE_TYPE, "slash");
    set(P_ALIGNMENT, -500);
    set(P_RESISTANCES, ([ "poison": IMMUNE, "cold": RESISTANT, "fire": VULNERABLE ]));
    set(P_INNATE, ({ "infrared" }));
    set(P_TACTICS, ({ "chill touch", "weaken" }));
}
