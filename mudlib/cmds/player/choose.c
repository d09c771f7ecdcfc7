#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("choose\nchoose RACE\nchoose CLASS",
        "Lists the races and the classes, or takes one. You choose each once, whenever you like. See \"help "
        "classes\".");
}

private string line_of(mapping entry) { return "  " + coloured("BOLD", entry["name"]) + ": " + entry["text"]; }

private string list_choices(object me) {
    string *races = map(RULES->query_races(), (: line_of(RULES->query_race($1)) :));
    string *classes = map(RULES->query_classes(), (: line_of(RULES->query_class($1)) :));
    return "Races" + (me->query(P_RACE) ? " (yours is " + me->query(P_RACE) + ")" : "") + ":\n" + implode(races, "\n")
        + "\nClasses" + (me->query(P_CLASS) ? " (yours is " + me->query(P_CLASS) + ")" : "") + ":\n"
        + implode(classes, "\n") + "\n\"skills CLASS\" shows what a class learns. A choice is for good.";
}

protected string execute(object me, string argument) {
    string name = regreplace(lower_case(argument), "^(race|class)(e?s)?( |$)", "", 0);
    if (name == "") {
        me->page(list_choices(me));
        return 0;
    }
    mapping race = RULES->query_race(name), calling = RULES->query_class(name);
    if (!race && !calling) return "There is no such race or class. Type \"choose\" for a list.";
    string chosen = me->query(race ? P_RACE : P_CLASS);
    if (chosen) return "You have chosen already: " + chosen + ".";
    if (sizeof(me->query_enemies())) return "You are in a fight.";
    if (race) me->set(P_RACE, race["name"]);
    else me->take_class(calling["name"]);
    name = (race || calling)["name"];
    return coloured("BOLD", "You are " + (name[0] in "aeiou" ? "an " : "a ") + name + " now.")
        + (race ? "" : " Type \"skills\" to see what you can do, and find a trainer to learn more.");
}
