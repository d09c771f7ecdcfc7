#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("score", "Shows who you are, and how you are doing. See \"help attributes\".");
}

private string gauge(object me, string label, string property) {
    return sprintf("%-12s%d of %d", label, me->query(property), me->query("max_" + property));
}

protected string execute(object me, string argument) {
    string *lines = ({
        coloured("BOLD", me->query_titled_name()) + ", level " + me->query(P_LEVEL) + " " + me->query_race_name()
            + (me->query(P_CLASS) ? " " + me->query(P_CLASS) : ""),
        gauge(me, "Health", P_HP),
    });
    if (me->query(P_CLASS)) lines += ({ gauge(me, "Mana", P_MANA), gauge(me, "Movement", P_MOVE) });
    lines += ({
        sprintf("Experience  %d of %d", me->query(P_XP), me->query_xp_needed()),
        "Purse       " + pence(me->query(P_COINS)),
        sprintf("Load        %d of %d pounds", me->query_load(), me->query(P_CAPACITY)),
        "Armour      " + me->query_protection(),
        "Attributes  " + implode(map(ATTRIBUTES, (: $1 + " " + me->query_attribute($1) :)), ", "),
        sprintf("Alignment   %s (%d)", me->query_alignment_name(), me->query(P_ALIGNMENT)),
    });
    if (me->query(P_PRACTICES) || me->query(P_TRAINS))
        lines += ({ sprintf("Lessons     %d to practise, %d to train", me->query(P_PRACTICES), me->query(P_TRAINS)) });
    string *affects = sort_array(m_indices(me->query_affects()), #'>);
    if (sizeof(affects)) lines += ({ "Affects     " + implode(affects, ", ") });
    if (me->query_position_name() != "standing") lines += ({ "You are " + me->query_position_name() + "." });
    if (!me->query(P_CLASS)) lines += ({ "You have no class yet. See \"choose\"." });
    return implode(lines, "\n");
}
