// A thing to wear. Set P_ARMOUR, and P_SLOT unless it is for the body: "head", "hands", "feet" or another.
//
// It may have P_MODIFIERS, P_RESISTANCES and P_INNATE, which count while it is worn, and P_MIN_LEVEL and P_CURSED.
#include <mudlib.h>

inherit THING;

protected void create() { set(P_SLOT, "body"); }
