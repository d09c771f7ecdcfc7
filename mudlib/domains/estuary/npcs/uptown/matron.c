#include <mudlib.h>
#include <character.h>

inherit TRAINER;

protected void create() {
    ::create();
    set(P_SHORT, "Sister Perpetua");
    set(P_LONG, "She has forearms like a bargeman's, and believes in mercy as others believe in cold baths. You "
        "could ask her about training.");
    set(P_IDS, ({ "woman", "nun", "trainer" }));
    set(P_GENDER, "female");
    set_teaching("cleric");
    add_answer(({ "marriage", "wedding", "marry" }), "Any two who are of one mind may \"marry\", and it wears off "
        "no faster than the other kind. See \"help marry\".");
    add_answer(({ "good", "evil", "alignment" }), "It is what you kill and whom you oblige. Your \"score\" keeps "
        "count, and so do I.");
    add_answer("*", "Offer it up. Or ask me about training.");
    set_chatter(3, ({
        "turns a mattress, with its occupant.",
    }));
}
