#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a weedy alderman");
    set(P_LONG, "He woke in 1603 to say \"Hear, hear\", and is still a little flushed.");
    set(P_IDS, ({ "man" }));
    set_level(8);
    set(P_GENDER, "male");
    set(P_ATTACK, "buffets");
    set(P_DAMAGE_TYPE, "cold");
    set(P_COINS, 100);
}
