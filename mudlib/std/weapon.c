// A thing to wield. P_DAMAGE is 3 for a knife, and 8 for the best blade in the estuary.
//
// About 3 more than its owner's level is fair. It may have P_DAMAGE_TYPE, a verb in P_ATTACK, and all that armour may.
#include <mudlib.h>

inherit THING;

protected void create() { set(P_SLOT, "weapon"); }
