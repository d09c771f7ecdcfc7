#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a spider crab");
    set(P_LONG, "It has planted a small garden on its back, and stands about five feet above it at the knees.");
    set_level(7);
    set(P_ATTACK, "pinches");
    add_gear("../../items/finds/claw");
}
