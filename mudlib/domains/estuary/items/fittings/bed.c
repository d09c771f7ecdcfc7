// "sleep on bed" mends three times as fast as the floor would.
#include <mudlib.h>
#include <society.h>

inherit FURNITURE;

protected void create() {
    ::create();
    set(P_SHORT, "a feather bed");
    set(P_LONG, "It closes over the sleeper like the estuary, but gives more of them back.");
    set(P_SEATS, 2);
    set(P_PREPOSITION, "in");
    set(P_HEALTH_RATE, 300);
    set(P_MANA_RATE, 300);
}
