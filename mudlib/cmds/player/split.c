#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("split NUMBER",
        "Shares so many pence evenly among those of your group who are here. You keep what is over.");
}

protected string execute(object me, string argument) {
    int amount = number_in(regreplace(argument, " (coins?|pence|penny)$", "", 0));
    if (amount < 1) return show_usage();
    object *others = (GROUPS->query_members(me) & all_inventory(environment(me))) - ({ me });
    if (!sizeof(others)) return "Nobody of your group is here.";
    if (amount > me->query(P_COINS)) return "You do not have that much.";
    int share = amount / (sizeof(others) + 1);
    if (!share) return "That is too little to go round.";
    foreach (object other: others)
        if (me->add_coins(-share)) other->add_coins(share);
    others->tell(capitalize(me->the_name()) + " splits " + pence(amount) + ". Your share is " + pence(share) + ".");
    others->send_vitals();
    return "You split " + pence(amount) + ", and keep " + pence(amount - share * sizeof(others)) + ".";
}
