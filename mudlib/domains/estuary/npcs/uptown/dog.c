#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a curly water dog");
    set(P_LONG, "Brown, wet and delighted. She would go through a wall for you, and does not see why you use the "
        "door.");
    set(P_IDS, ({ "bitch" }));
    set_level(2);
    set(P_GENDER, "female");
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
}
