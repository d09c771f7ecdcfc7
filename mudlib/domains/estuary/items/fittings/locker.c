// A container with a lid and a lock. The master gunner has the key, and a thief may not need it.
#include <mudlib.h>
#include "../../estuary.h"

inherit CONTAINER;

protected void create() {
    ::create();
    set(P_SHORT, "a shot locker");
    set(P_LONG, "Oak, with iron bands, and the broad arrow on the lid.");
    set(P_FIXED, 1);
    set(P_CAPACITY, 40);
    set_lid(DOOR_LOCKED, "locker key");
    set(P_PICKABLE, 1);
    if (clonep() && !first_inventory()) move_object(clone_object(ESTUARY "/items/physic/coffee"), this_object());
}
