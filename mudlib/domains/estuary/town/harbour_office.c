#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Harbour Office");
    set(P_COORDINATES, ({ 1, 0, 0 }));
    set(P_LONG, "One desk, one stove, and ledgers to the ceiling. A chart of the estuary covers the far "
        "wall, corrected so often that it is mostly ink. The quay is back to the west.");
    add_detail(({ "chart", "wall" }), "From the market, the sea gate opens east on a causeway. Beyond the "
        "saltings a hut is marked in the reeds to the north, and to the east, at the end of the sea wall, "
        "\"Tide Mill (disused)\". Somebody has put a question mark after \"disused\".");
    add_detail(({ "ledgers", "ledger", "desk" }), "The open one lists five wrecks since midsummer, and "
        "beside each, in red, \"cargo not recovered\".");
    add_detail("stove", "It is burning a piece of somebody's boat.");
    add_detail(({ "ceiling", "ink", "estuary" }), "The ledgers are holding the ceiling up, and the ink is holding "
        "the chart together.");
    add_detail("quay", "Boats, bollards, and no business.");
    add_exit("west", "quay");
    set(P_PEACEFUL, 1);
    add_supply("../npcs/maud");
}
