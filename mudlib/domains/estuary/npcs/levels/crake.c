#include <mudlib.h>
#include "../../estuary.h"

inherit MONSTER;

private string explain(object asker) {
    switch (PUMP_QUEST->query_stage(asker)) {
    case QUEST_DONE:
        return "Down four inches. I have seen my carpet.";
    case STAGE_PUMPING:
        act("looks at the gauge, taps it, and takes the table out of its jam jars.");
        PUMP_QUEST->complete(asker);
        return "If you want more of the same, that lieutenant at the custom house has been crying again.";
    }
    PUMP_QUEST->advance(asker, STAGE_COYPUS);
    return "The pump has stopped, and it is no use starting it while the bank is a sieve. Kill me "
        + COYPUS_WANTED + " coypus, west of the finger post. Then ask Noah, in the pump, what he has done to it.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Hester Crake the dykereeve");
    set(P_LONG, "A weathered woman in thigh boots, who regards water as a personal remark. You could ask her about "
        "the pump.");
    set(P_IDS, ({ "woman", "reeve" }));
    set(P_GENDER, "female");
    set(P_HARMLESS, 1);
    add_answer(({ "", "pump", "work", "job", "quest", "water", "levels" }), #'explain);
    add_answer(({ "coypu", "coypus", "bank" }), "Each of them eats a yard of bank a week, and has nine children "
        "who see it done.");
    add_answer("noah", "It is his real name. We try not to let it worry us.");
    add_answer(({ "carr", "light", "lantern" }), "If it beckons, you are busy.");
    add_answer("*", "Is it wet? Then it is not my department. Ask me about the pump.");
}

void on_enter(object actor, string from) {
    if (is_player(actor) && !PUMP_QUEST->query_stage(actor)) speak("Mind the newts. Ask me about the pump.");
}
