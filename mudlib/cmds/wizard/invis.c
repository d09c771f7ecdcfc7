#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("invis [on|off]",
        "Hides you from players and monsters: from rooms, \"who\", \"finger\" and \"tell\", also after a new login."
        " The staff still see you. What you say comes from \"Somebody\", but tells and channels have your name. It "
        "is logged.");
}

protected string execute(object me, string argument) {
    if (!(argument in ({ "", "on", "off" }))) return show_usage();
    int is_wanted = argument == "" ? !me->is_unseen() : argument == "on";
    if (is_wanted == !!me->is_unseen()) return is_wanted ? "You are invisible already." : "You are visible already.";
    STAFF->note(is_wanted ? "became invisible" : "became visible");
    if (is_wanted) me->act("fades into the fog.");
    me->set_unseen(is_wanted);
    if (!is_wanted) me->act("comes out of the fog.");
    return is_wanted ? "You are invisible to players." : "You are visible.";
}
