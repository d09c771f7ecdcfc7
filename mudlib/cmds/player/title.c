#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

#define LONGEST_TITLE 45

protected void create() {
    set_help("title TEXT\ntitle none\ntitle", "Sets what follows your name, as in \"title the Unwashed\".");
}

protected string execute(object me, string argument) {
    if (sizeof(uncoloured(argument)) > LONGEST_TITLE) return "A title has at most " + LONGEST_TITLE + " characters.";
    if (argument != "" && SPEECH->judge(me)) return SPEECH->judge(me);
    if (argument != "") me->set(P_TITLE, argument != "none" && argument);
    return "You are " + me->query_titled_name() + ".";
}
