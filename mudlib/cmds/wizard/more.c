#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("more FILE", "Shows a file a screen at a time.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string file = me->resolve(argument);
    string refusal = judge_file(me, file);
    if (!refusal) me->page_unwrapped(implode(read_lines(file), "\n"));
    return refusal;
}
