#include <mudlib.h>
#include "../../estuary.h"

inherit MONSTER;

private string explain(object asker) {
    int stage = PUMP_QUEST->query_stage(asker);
    if (stage == QUEST_DONE || stage == STAGE_PUMPING) return "Hark at her. I shall not know how to sleep, for joy.";
    if (!stage) return "I could not say without the dykereeve. First house out of the land gate.";
    if (PUMP_QUEST->count_coypus_left(asker)) return "Bank first, she said, and I can still hear chewing.";
    PUMP_QUEST->advance(asker, STAGE_PIKE);
    return "It is the Archdeacon. He came up the drain in the flood, and has built in my wheel. I went down to "
        "reason with him. Get him out of the sump, and then go up to the cap and pull the lever.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Noah the marshman");
    set(P_LONG, "A bent, mild man with one boot on. You could ask him about the pump.");
    set(P_IDS, ({ "man" }));
    set(P_GENDER, "male");
    set(P_HARMLESS, 1);
    add_answer(({ "", "pump", "wheel", "sump", "pike", "archdeacon", "work", "quest" }), #'explain);
    add_answer(({ "boot", "boots" }), "I was lucky. I had been meaning to do up the laces.");
    add_answer("*", "I only know about the pump.");
    set_chatter(3, ({
        "stands on his other leg for a while.",
    }));
}
