#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a glossy rook");
    set(P_LONG, "It walks up the furrow with its hands behind its back, pricing things.");
    set(P_IDS, ({ "bird" }));
    set_level(2, "weak");
    set(P_ATTACK, "pecks");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 6);
}
