#include <mudlib.h>
#include "../estuary.h"

inherit CHAPTER;

protected void create() {
    ::create();
    set(P_SHORT, "The Receiver");
    set(P_XP, 6500);
    set(P_COINS, 600);
    set(P_LEVEL, 5);
    set_previous(PUMP_QUEST);
    set_hunting("the swans and otters north of the finger post, and the smugglers on the Ness");
    set_hints(({
        "Ask Lieutenant Frayne about the smugglers. The custom house is north of the ropewalk.",
        "Listen in the wash-house, behind the cottages on the Ness. The Ness is south of the sea wall.",
        "Say \"starch\" at the door of the Battery, east of the gibbet.",
        "Take a light down to the Battery's magazine, deal with Mrs Quill, and search her bureau. She is a match for "
            "anybody below level 6.",
        "Give the ledger to Lieutenant Frayne, in the custom house.",
    }));
}
