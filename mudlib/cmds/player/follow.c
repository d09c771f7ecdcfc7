#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("follow SOMEBODY\nfollow nobody",
        "Takes each exit that somebody takes, as long as you are standing and not in a fight. If they have invited you "
        "to their \"group\", you also join that. They can \"lose\" you.");
}

private string stop(object me) {
    object leader = GROUPS->query_leader(me);
    if (!leader) return "You follow nobody.";
    if (GROUPS->is_charmed(me)) return "You would rather follow " + leader->the_name() + ".";
    GROUPS->stop_following(me);
    leader->tell(capitalize(me->the_name()) + " stops following you.");
    return "You stop following " + leader->the_name() + ".";
}

protected string execute(object me, string argument) {
    object former = GROUPS->query_leader(me);
    if (argument == "") return "You follow " + (former ? former->the_name() : "nobody") + ".";
    object leader = find_living(me, argument);
    if (lower_case(argument) in ({ "nobody", "none", "me", "self", "myself" })
        || !leader && me->id(lower_case(argument)))
        return stop(me);
    if (!leader) return "You see nobody like that.";
    if (leader != former) {
        string refusal = GROUPS->follow(me, leader);
        if (refusal) return refusal;
        leader->tell(capitalize(me->the_name()) + " now follows you.");
    }
    me->tell("You now follow " + leader->the_name() + ".");
    return GROUPS->is_invited(leader, me) && GROUPS->add_member(leader, me);
}
