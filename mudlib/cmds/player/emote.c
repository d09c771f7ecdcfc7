#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("emote TEXT",
        "Acts something out: \"emote yawns.\" shows your name and \"yawns.\" Short form: :TEXT");
}

protected string execute(object me, string argument) {
    if (argument == "") return "Emote what?";
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    me->tell(capitalize(me->the_name()) + " " + argument);
    express(me, argument);
    me->emit("emote", argument);
    return 0;
}
