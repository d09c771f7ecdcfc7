#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("consider MONSTER", "Sizes up an enemy before it is too late.");
}

protected string execute(object me, string argument) {
    object other = find_living(me, argument);
    if (!other) return "You see nobody like that.";
    string *verdicts = ({ "would be easy", "would be a fair fight", "calls for a weapon and armour",
        "would probably kill you" });
    int gap = other->query(P_LEVEL) - me->query(P_LEVEL);
    // Its health, in percent of what is normal at its level.
    int bulk = 100 * other->query(P_MAX_HP) / RULES->query_monster(other->query(P_LEVEL))[P_MAX_HP];
    if (bulk >= 150) gap += 2;
    string verdict = bulk >= 300 && gap > -me->query(P_LEVEL) / 3 - 1 ? "is too much for one: bring friends"
        : verdicts[max(0, min(3, (gap + 2) / 2))];
    return capitalize(other->the_name()) + " " + verdict + ".";
}
