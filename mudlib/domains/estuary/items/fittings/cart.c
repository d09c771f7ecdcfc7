// A short cut, in one direction only.
#include <mudlib.h>
#include <society.h>
#include "../../estuary.h"

inherit PORTAL;

protected void create() {
    ::create();
    set(P_SHORT, "a carrier's cart");
    set(P_LONG, "It goes back to the market empty, and the horse does not count passengers.");
    set(P_IDS, ({ "carrier" }));
    set(P_DESTINATION, ESTUARY "/town/market");
}
