#include <mudlib.h>

inherit FOOD;

protected void create() {
    ::create();
    set(P_SHORT, "a marsh dumpling");
    set(P_LONG, "The kind called a sinker.");
    set(P_WEIGHT, 1);
    set(P_VALUE, 8);
    set(P_HEALING, 35);
}
