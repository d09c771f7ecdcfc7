#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("unmute NAME", "Lifts a mute. It is logged.");
}

protected string execute(object me, string argument) {
    return argument == "" ? show_usage() : STAFF->unmute(lower_case(argument));
}
