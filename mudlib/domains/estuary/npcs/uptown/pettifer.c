#include <mudlib.h>
#include "../../estuary.h"

inherit MONSTER;

#define TEACHERS ([ \
    "warrior": "Sergeant Bulmer has the drill hall, north of Prentice Row.", \
    "thief": "I understand that Mother Fingal has a pawnshop, south of Prentice Row.", \
    "mage": "Doctor Ormerod lodges over the apothecary's, north of Cold Lane.", \
    "cleric": "Sister Perpetua has the almshouse, north of the churchyard.", \
])

private string explain(object asker) {
    switch (SITTING_QUEST->query_stage(asker)) {
    case QUEST_DONE:
        return "There was a sunset yesterday. Several people reported it as a fire.";
    case STAGE_ADJOURNED:
        act("takes a pot of gold paint, climbs on a chair, and gives Hamo Bigod his second date.");
        SITTING_QUEST->complete(asker);
        return "You have the freedom of the borough. It entitles you to drive geese down the High Street.";
    }
    if (RECEIVER_QUEST->query_stage(asker) != QUEST_DONE)
        return "I have a theory, but I should want to see it in somebody's accounts first. Lieutenant Frayne is "
            "after some.";
    SITTING_QUEST->advance(asker, STAGE_HANDBELL);
    return "It is as I feared. The old Corporation never adjourned, so in law it cannot be dead, and the fog is "
        "its proceedings. Go south from Ness Point, get the handbell from their Beadle, vacate the chair, and "
        "ring it. Do not go alone: one person is only a member of the public, but two are a deputation.";
}

private string enrol(object asker) {
    if (!asker->query(P_RACE))
        return "Born? We have had human, elf, dwarf and giant, all by shipwreck. You may \"choose race\" to see the "
            "column, and then \"choose human\", or as the case may be. After that, ask me again.";
    if (!asker->query(P_CLASS))
        return "Occupation? Warrior, thief, mage or cleric: we do not recognise gentlemen. You may \"choose class\" to "
            "compare them, and then \"choose warrior\", or as the case may be.";
    return "You are down as " + asker->query(P_RACE) + ", " + asker->query(P_CLASS) + ". "
        + (TEACHERS[asker->query(P_CLASS)] || "Nobody here teaches that.") + " Go and \"practise\" at each new level.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Mr Pettifer the town clerk");
    set(P_LONG, "He is the colour of good paper, and has been folded in the same places for years. You could ask "
        "him about the register, or the fog.");
    set(P_IDS, ({ "man" }));
    set(P_GENDER, "male");
    set(P_HARMLESS, 1);
    add_answer(({ "fog", "corporation", "mayor", "bigod", "meeting", "work", "job", "quest" }), #'explain);
    add_answer("*", "I should need notice of that question. I can tell you about the register, or the fog.");
    set_chatter(3, ({
        "blots something.",
    }));
    add_answer(({ "", "register", "race", "races", "class", "classes", "trade" }), #'enrol);
}

void on_enter(object actor, string from) {
    if (is_player(actor) && !actor->query(P_CLASS)) speak("You are not in the register. Ask me about it.");
}
