#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "Mrs Quill");
    set(P_LONG, "A neat grey widow in mittens, who has never been in a boat. Everything that is stolen between "
        "here and the Humber is stolen for her.");
    set(P_IDS, ({ "woman", "widow", "receiver" }));
    set_level(6, "tough");
    set(P_GENDER, "female");
    set(P_ATTACK, "stabs");
    set(P_DAMAGE_TYPE, "pierce");
    set(P_COINS, 220);
    set(P_AGGRESSIVE, 1);
    add_gear("../../items/finds/shawl");
    set(P_ALIGNMENT, -800);
    set(P_TACTICS, ({ "dirt kicking" }));
}

void on_enter(object actor, string from) {
    if (is_player(actor)) speak("I do not see people without an appointment. Not twice.");
}

void on_death(object victim, object killer) {
    if (victim == this_object()) environment()->announce("After a decent interval, the canary begins to sing.");
}
