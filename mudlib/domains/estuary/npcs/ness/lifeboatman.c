// The lifeboat house hires him out.
#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a large lifeboatman");
    set(P_LONG, "He has been under the sea several times, and did not think much of it. He will follow you, fight "
        "beside you, and take the other end of things.");
    set(P_IDS, ({ "man", "hireling", "boatman" }));
    set_level(7);
    set(P_GENDER, "male");
    set(P_ATTACK, "thumps");
    add_answer(({ "", "*" }), "You lead. I only do the fetching back.");
}
