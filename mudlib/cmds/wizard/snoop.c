#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("snoop PLAYER\nsnoop",
        "Shows you all that somebody of lower rank types and sees, or stops that. The player is told. "
        "Passwords and mail stay hidden.");
}

protected string execute(object me, string argument) {
    if (argument == "") return snoop(me) ? "You stop watching." : "You are watching nobody.";
    object victim = find_player(argument);
    if (!victim || !interactive(victim)) return "Nobody of that name is connected.";
    if (snoop(me, victim) != 1) return "You cannot watch " + victim->a_name() + " now.";
    STAFF->note("snooped on " + victim->query_name());
    victim->tell(me->a_name() + " is watching what you type and see.");
    return "You are watching " + victim->a_name() + ".";
}
