#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("report", "Tells the others in the room how you are.");
}

protected string execute(object me, string argument) {
    string state = COMMANDS->find("prompt", RANK_PLAYER)->fill_in(me,
        "%h of %H health, %m of %M mana, %v of %V movement.");
    express(me, "reports: " + trim(state));
    return "You report: " + trim(state);
}
