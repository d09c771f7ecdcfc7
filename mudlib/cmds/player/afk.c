#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("afk", "Marks you as away from the keyboard until your next command. \"replay\" then shows your tells.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    me->set_away(1);
    return "You are marked as away.";
}
