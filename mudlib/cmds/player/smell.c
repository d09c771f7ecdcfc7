#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("smell [THING]", "Sniffs the air, or something near you.");
}

protected string execute(object me, string argument) {
    string name = regreplace(lower_case(argument), "^(at )?(the )?", "", 0);
    object source = name == "" ? environment(me) : find_near(me, name);
    if (!source && !environment(me)->query_detail(name, me)) return "You see nothing like that.";
    return source && source->query(P_SMELL) || "You smell nothing out of the ordinary.";
}
