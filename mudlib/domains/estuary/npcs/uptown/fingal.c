#include <mudlib.h>
#include <character.h>
#include "../../estuary.h"

inherit TRAINER;

protected void create() {
    ::create();
    set(P_SHORT, "Mother Fingal");
    set(P_LONG, "A comfortable old body, knitting. The wool is coming from your sleeve. You could ask her about "
        "training.");
    set(P_IDS, ({ "woman", "trainer" }));
    set(P_GENDER, "female");
    set_teaching("thief");
    add_answer(({ "ledger", "quill" }), "If a certain green book came to me instead of the lieutenant, there would "
        "be two hundred pence in it over and above. He would get a fair copy, less a page.");
    add_answer("*", "I never heard of it, dear, and it was like that when I got it. Ask me about training.");
    set_chatter(3, ({
        "gives somebody's watch a wind.",
    }));
}

// The other way to end "The Receiver": it pays better, and is remembered.
void on_give(object giver, object item) {
    if (load_name(item) != LEDGER || RECEIVER_QUEST->query_stage(giver) == QUEST_DONE) return refuse(giver, item);
    destruct(item);
    act("takes out one page, and eats it like a wafer.");
    speak("The rest is all Old Wrackham, dear, that went under the sea. You ask the town clerk about the fog.");
    giver->add_coins(200);
    giver->set(P_ALIGNMENT, giver->query(P_ALIGNMENT) - GOOD_ALIGNMENT);
    RECEIVER_QUEST->complete(giver);
}
