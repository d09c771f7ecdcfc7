#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("typo TEXT", "Tells the wizards of a mistake in a text. They see in which room you stand.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    return argument == "" ? show_usage() : REPORTS->add("typo", argument);
}
