#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("assist SOMEBODY\nassist on\nassist off",
        "Joins somebody's fight. You join those of your group without asking, unless you turn that off.");
}

protected string execute(object me, string argument) {
    if (argument in ({ "on", "off" }) && actor() == me) {
        me->set_setting("assist", argument);
        return "You will " + (argument == "on" ? "" : "not ") + "join your group's fights by yourself.";
    }
    object *friends = argument == ""
        ? GROUPS->query_group_here(me) - ({ me }) : ({ find_living(me, argument) }) - ({ 0 });
    if (!sizeof(friends)) return argument == "" ? "Assist whom?" : "You see nobody like that.";
    foreach (object friend: friends) {
        object *enemies = friend->query_enemies() - ({ me });
        if (sizeof(enemies)) return me->attack(enemies[0]);
    }
    return "There is no fight to join.";
}
