#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("say TEXT", "Speaks to all in the room. Short form: 'TEXT");
}

protected string execute(object me, string argument) {
    if (argument == "") return "Say what?";
    me->tell("You say: " + argument);
    me->speak(argument);
    return SPEECH->judge(me) && "You are muted, so no other player hears that.";
}
