#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit "/domains/estuary/open_air";

// The doorman remembers a face, and does not ask about its dog.
private string judge_caller(object who) {
    int stage = RECEIVER_QUEST->query_stage(who);
    return !is_player(who) || stage == QUEST_DONE || stage >= STAGE_BATTERY ? 0 : "\"Say the word,\" says the shutter.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Before the Battery");
    set(P_LONG, "The Battery squats on the shingle like a pudding, with walls thirteen feet thick. It cost the "
        "nation a fortune, and was sold for nine pounds. In the iron door to the east is a shutter, and behind the "
        "shutter somebody is waiting for you to say the word. The gibbet is west.");
    set(P_COORDINATES, ({ 7, -1, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "battery", "walls", "wall", "shingle" }), "A million bricks. No enemy ever came near it, which "
        "shows that it worked.");
    add_detail(({ "door", "iron door", "shutter", "word" }), "An eye is looking through it. Those who know the "
        "word \"say\" it here.");
    add_detail("gibbet", "A post with an arm, pointing out the way to the Battery.");
    add_exit("east", "guardroom", #'judge_caller);
    add_exit("west", "gibbet");
}

void on_say(object actor, string text) {
    if (!is_player(actor) || !judge_caller(actor)) return;
    if (!("starch" in lower_case(text))) return announce("\"That is a word,\" the shutter admits, \"but not the word.\"");
    RECEIVER_QUEST->advance(actor, STAGE_BATTERY);
    announce("Seven bolts are drawn, and the way east is open.");
}
