#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

// From each suitor to whom it has asked.
private mapping proposals = ([]);

protected void create() {
    set_help("marry PLAYER\nmarry",
        "Proposes to a player who is here, or accepts that player's proposal. Alone it says whom you have married. "
        "See also \"divorce\".");
}

protected string execute(object me, string argument) {
    string spouse = MARRIAGES->query_spouse(me);
    if (argument == "") return spouse ? "You are married to " + capitalize(spouse) + "." : "You are not married.";
    if (actor() != me) return "Only a player in person can do that.";
    object other = find_living(me, argument);
    string refusal = other ? MARRIAGES->judge_marriage(me, other) : "You see nobody like that.";
    if (refusal) return refusal;
    if (proposals[other] != me) {
        if (SPEECH->judge(me, other)) return SPEECH->judge(me, other);
        proposals[me] = other;
        other->tell(me->a_name() + " asks you to marry. Type \"marry " + me->query_name() + "\" to say yes.");
        return "You propose to " + other->a_name() + ".";
    }
    proposals -= ([ me, other ]);
    MARRIAGES->marry(me, other);
    other->tell(me->a_name() + " says yes. You are married!");
    me->act("and " + other->a_name() + " are married!", other);
    return "You say yes, and are married to " + other->a_name() + "!";
}
