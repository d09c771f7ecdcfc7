#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("train ATTRIBUTE\ntrain",
        "Raises an attribute by a point, with a trainer of your class. Each level brings one point. See \"help "
        "attributes\".");
}

protected string execute(object me, string argument) {
    if (!me->query(P_CLASS)) return "You have no class yet. See \"choose\".";
    string typed = lower_case(argument);
    string *meant = filter(ATTRIBUTES, (: typed != "" && strstr(ATTRIBUTE_NAMES[$1], typed) == 0 :));
    if (!sizeof(meant))
        return "Points left: " + me->query(P_TRAINS) + ". You can train "
            + list_of(map(ATTRIBUTES, ATTRIBUTE_NAMES), "or") + ".";
    object trainer = me->find_trainer();
    if (!trainer) return "Nobody here can teach a " + me->query(P_CLASS) + ".";
    return me->train_attribute(meant[0]) || capitalize(trainer->the_name()) + " works you hard. Your "
        + ATTRIBUTE_NAMES[meant[0]] + " is now " + me->query_attribute(meant[0]) + ".";
}
