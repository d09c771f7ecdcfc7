#include <mudlib.h>
#include <character.h>

inherit TRAINER;

protected void create() {
    ::create();
    set(P_SHORT, "Doctor Ormerod");
    set(P_LONG, "She was sent down from a university for being right in an unpleasant manner. Her eyebrows are "
        "growing back. You could ask her about training.");
    set(P_IDS, ({ "woman", "trainer" }));
    set(P_GENDER, "female");
    set_teaching("mage");
    add_answer("fog", "It is not weather. I have condensed a pint of it, and it had a preamble.");
    add_answer(({ "mana", "magic" }), "It is like a well. Sit down and it fills, lie down and it fills faster, and "
        "nobody knows who else is drawing on it.");
    add_answer("*", "That is either trivial or impossible. Ask me about training.");
    set_chatter(3, ({
        "snaps her fingers, and looks round for the result.",
    }));
}
