#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("cat FILE", "Shows a file all at once.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string file = me->resolve(argument);
    string refusal = judge_file(me, file);
    if (!refusal) map(read_lines(file), (: me->tell_unwrapped($1) :));
    return refusal;
}
