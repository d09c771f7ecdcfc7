#include <mudlib.h>

inherit TOOL;

#define SHOWN 10

protected void create() {
    set_help("errors [PATH]",
        "Shows the latest compile and runtime errors, by default those in your home folder. \"errors /\" "
        "shows all.");
}

private string describe(mixed *error) {
    return strftime("%m-%d %H:%M ", error[0]) + (error[3] > 1 ? "(" + error[3] + " times) " : "") + error[2];
}

protected string execute(object me, string argument) {
    mixed **errors = ERRORS->query_errors(me->resolve(argument == "" ? "~" : argument))[<SHOWN..];
    if (!sizeof(errors)) return "No errors.";
    me->page_unwrapped(implode(map(errors, #'describe), "\n"));
    return 0;
}
