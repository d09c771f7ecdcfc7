#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("compare THING [with THING]",
        "Tells which of two weapons or pieces of armour is the better. With one, the other is what you use in its "
        "place.");
}

private int merit_of(object item) { return item->query(P_DAMAGE) + item->query(P_ARMOUR); }

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string *parts = split_at(argument, "with", "to", "and");
    if (!parts[1] && !find_near(me, argument))
        parts = split_where(argument, (: find_near(me, $1) && find_near(me, $2) :));
    object first = find_near(me, parts[0]);
    object second = first && (parts[1] ? find_near(me, parts[1]) : me->query_equipped(first->query(P_SLOT)));
    if (!first || parts[1] && !second) return "You see nothing like that.";
    if (!first->query(P_SLOT)) return "Only weapons and armour can be compared.";
    if (!second || second == first) return "You have nothing to compare it with.";
    if (!second->query(P_SLOT) || (first->query(P_SLOT) == "weapon") != (second->query(P_SLOT) == "weapon"))
        return "They are not for the same job.";
    int lead = merit_of(first) - merit_of(second);
    return capitalize(first->the_name()) + " looks "
        + (lead > 0 ? "better than " : lead ? "worse than " : "as good as ")
        + second->the_name() + ".";
}
