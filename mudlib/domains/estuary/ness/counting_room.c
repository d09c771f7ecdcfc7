#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Counting Room");
    set(P_LONG, "A carpet, a tea table and a canary have been brought down here, and make it worse. The accounts "
        "of the whole coast are kept in a walnut bureau, which would repay a search. The magazine is north.");
    set(P_COORDINATES, ({ 9, -2, -1 }));
    set(P_TERRAIN, "underground");
    set(P_DARK, 1);
    add_detail(({ "carpet", "table", "tea table" }), "It is laid for one. The sugar has been counted.");
    add_detail("canary", "It knows better than to sing.");
    add_detail(({ "bureau", "walnut bureau", "accounts", "coast" }), "One drawer is shorter than the others, for "
        "no honest reason.");
    add_detail("magazine", "It is dark down there.");
    add_exit("north", "magazine");
    add_supply("../npcs/ness/quill");
}

string search(object searcher, string what) {
    if (present_clone(ESTUARY "/npcs/ness/quill", this_object())) return "Mrs Quill is between you and the bureau.";
    if (RECEIVER_QUEST->query_stage(searcher) == QUEST_DONE || present_clone(LEDGER, searcher))
        return "Nothing is left but receipts for birdseed.";
    searcher->receive(LEDGER);
    RECEIVER_QUEST->advance(searcher, STAGE_LEDGER);
    return "Behind the short drawer you find a green ledger.";
}
