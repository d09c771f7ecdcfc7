#include <mudlib.h>
#include "../../estuary.h"

inherit MONSTER;

private string explain(object asker) {
    if (RECEIVER_QUEST->query_stage(asker) == QUEST_DONE) return "It is out of my hands. Ask the town clerk about the fog.";
    RECEIVER_QUEST->advance(asker, STAGE_WORD);
    return "Gannet only wrecked the ships. Somebody bought them, and she is in the Battery, out on the Ness, and I "
        "cannot get in without the word. They are careless round the old wash-house, but they know my cough. "
        "Bring me her ledger.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Lieutenant Frayne");
    set(P_LONG, "The riding officer is twenty-three, and has had his horse stolen twice, the second time while he "
        "was on it. You could ask him about the smugglers.");
    set(P_IDS, ({ "officer", "man" }));
    set(P_GENDER, "male");
    set(P_HARMLESS, 1);
    add_answer(({ "", "smugglers", "smuggler", "ledger", "receiver", "work", "job", "quest", "battery", "word" }), #'explain);
    add_answer("ness", "Out by the sea gate, east to the sea wall, and south. Take something for adders.");
    add_answer("horse", "I see him about. He is doing very well.");
    add_answer("*", "I am not at liberty to say, and also I do not know. Ask me about the smugglers.");
    set_chatter(3, ({
        "moves a pin on the map, and moves it back.",
    }));
}

void on_give(object giver, object item) {
    if (load_name(item) != LEDGER || RECEIVER_QUEST->query_stage(giver) == QUEST_DONE) return refuse(giver, item);
    destruct(item);
    act("reads a page, goes pink with joy, reads another, and goes white.");
    speak("But Old Wrackham has been under the sea for five hundred years. You had better ask the town clerk "
        "about the fog.");
    giver->set(P_ALIGNMENT, giver->query(P_ALIGNMENT) + 200);
    RECEIVER_QUEST->complete(giver);
}
