#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("mptrace MOB",
        "Shows you each trigger that fires in a mob, each line that runs, and what each if-check finds, wherever "
        "you are. Typing it again stops that. See \"help mobprogs\".");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    object mob = find_target(me, argument);
    if (!mob) return "There is no such mob.";
    if (!function_exists("toggle_trace", mob)) return "That has no mobprog.";
    return (mob->toggle_trace(me) ? "You are tracing " : "You stop tracing ") + (mob->the_name() || "the room") + ".";
}
