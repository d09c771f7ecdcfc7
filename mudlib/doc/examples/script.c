// The script of a database NPC. After a change, type "npc update NAME". "man script" tells more.
#include <mudlib.h>

inherit SCRIPT;

protected void setup() {
    me->set(P_LONG, "A stranger, who seems to be waiting to be told what to say.");
}

void on_talk(object actor) {
    int talks = actor->query_flag("player.talks") + 1;
    actor->set_flag("player.talks", talks);
    me->speak(format("Good day, %s. That makes %d.", actor->the_name(), talks));
}

// An async function can sleep.
async void on_touch(object actor) {
    me->emote("freezes.");
    await(sleep(3));
    me->speak("Was there something?");
}

// A timer outlasts a boot.
void on_say(object actor, string text) {
    if (is_player(actor) && "remind" in lower_case(text)) me->set_timer("reminder", 60, actor->query_name());
}

void on_timer(object self, string timer, mixed name) { send_pm(name, "You asked to be reminded."); }
