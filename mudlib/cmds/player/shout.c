#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("shout TEXT", "Is heard by all players in this area. \"chat\" reaches the whole game. Also \"yell\".");
    set_takes_text();
}

protected string execute(object me, string argument) {
    if (argument == "") return "Shout what?";
    string refusal = SPEECH->judge(me);
    if (refusal) return refusal;
    string area = getuid(environment(me));
    object *hearers = filter(players() - ({ me }), (: environment($1) && getuid(environment($1)) == area :));
    (hearers - SPEECH->query_deaf(me))->tell(coloured("YELLOW", capitalize(me->the_name()) + " shouts:") + " "
        + argument);
    me->tell("You shout: " + argument);
    me->emit("say", argument);
    return 0;
}
