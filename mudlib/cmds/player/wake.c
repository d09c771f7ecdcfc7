#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("wake\nwake SOMEBODY", "Wakes you, or somebody else.");
}

protected string execute(object me, string argument) {
    int is_asleep = me->query(P_POSITION) == "sleeping";
    if (argument in ({ "", "up" })) return is_asleep ? me->change_position("standing") : "You are awake.";
    if (me->judge_action()) return me->judge_action();
    object sleeper = find_living(me, argument);
    if (!sleeper) return "You see nobody like that.";
    if (sleeper->query(P_POSITION) != "sleeping") return capitalize(sleeper->the_name()) + " is awake.";
    sleeper->tell(capitalize(me->the_name()) + " shakes you.");
    return sleeper->change_position("standing") && "You cannot wake " + sleeper->the_name() + ".";
}
