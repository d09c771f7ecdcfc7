#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("idea TEXT", "Tells the wizards what would make the game better. They see in which room you stand.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    return argument == "" ? show_usage() : REPORTS->add("idea", argument);
}
