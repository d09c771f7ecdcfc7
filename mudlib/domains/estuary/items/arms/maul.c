#include <mudlib.h>

inherit WEAPON;

protected void create() {
    ::create();
    set(P_SHORT, "a caulking maul");
    set(P_LONG, "It sheds no blood, in the sense that the blood stays in.");
    set(P_IDS, ({ "mace", "hammer" }));
    set(P_WEIGHT, 5);
    set(P_VALUE, 120);
    set(P_DAMAGE, 9);
    set(P_MIN_LEVEL, 3);
}
