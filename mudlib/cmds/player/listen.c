#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("listen [to THING]", "Listens to the room, or to something in it.");
}

protected string execute(object me, string argument) {
    string name = regreplace(lower_case(argument), "^(to )?(the )?", "", 0);
    object source = name == "" ? environment(me) : find_near(me, name);
    if (!source && !environment(me)->query_detail(name, me)) return "You see nothing like that.";
    return source && source->query(P_SOUND) || "You hear nothing out of the ordinary.";
}
