#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("bug TEXT", "Tells the wizards of something that does not work. They see in which room you stand.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    return argument == "" ? show_usage() : REPORTS->add("bug", argument);
}
