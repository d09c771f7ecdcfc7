#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("gtell TEXT", "Speaks to your group, wherever its members are.");
    set_private();
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    if (sizeof(GROUPS->query_members(me)) < 2) return "You are in no group.";
    string line = coloured("CYAN", me->a_name() + " tells the group:") + " " + argument;
    object *deaf = SPEECH->query_deaf(me);
    GROUPS->tell_group(me, line, me, deaf...);
    (GROUPS->query_members(me) - deaf)->send_chat("group", me->a_name(), line);
    return "You tell the group: " + argument;
}
