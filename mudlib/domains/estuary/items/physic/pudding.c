#include <mudlib.h>

inherit FOOD;

protected void create() {
    ::create();
    set(P_SHORT, "a lifeboat pudding");
    set(P_LONG, "Suet, currants and rum. It is also carried as ballast.");
    set(P_WEIGHT, 1);
    set(P_VALUE, 16);
    set(P_HEALING, 60);
}
