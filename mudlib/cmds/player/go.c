#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("go DIRECTION",
        "Takes an exit. The direction alone is enough, and so are n, e, s, w, ne, nw, se, sw, u and d. "
        "Some things, such as a boat, take you somewhere if you \"enter\" them.");
}

protected string execute(object me, string argument) {
    if (argument == "") return "Go where?";
    if (sizeof(me->query_enemies())) return "You are in a fight. Try to \"flee\".";
    argument = regreplace(argument, "^(to|through|into) (the )?", "", 0);
    string refusal = me->walk(environment(me) && environment(me)->find_exit(argument) || COMMANDS->full_form(argument));
    return refusal != "" && refusal;
}
