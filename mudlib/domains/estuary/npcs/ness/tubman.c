#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a bow-legged tubman");
    set(P_LONG, "He has carried two kegs up this beach every dark night since he was twelve, and is now the shape "
        "of the gap between them.");
    set(P_IDS, ({ "smuggler", "man" }));
    set_level(5);
    set(P_GENDER, "male");
    set(P_COINS, 35);
    add_answer(({ "", "*" }), "I am out for a walk. These are my walking kegs.");
}
