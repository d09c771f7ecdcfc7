#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("skills\nskills CLASS\nskills SKILL",
        "Lists your skills and spells, or those of a class, or explains one. Use a skill by its name, as in \"kick "
        "rat\", and a spell with \"cast\".");
}

private string cost_of(mapping skill) {
    return skill["mana"] ? skill["mana"] + " mana" : skill["move"] ? skill["move"] + " movement" : "none";
}

private string explain(mapping skill) {
    mapping targets =
        ([ "enemy": " ENEMY", "friend": " FRIEND", "other": " FRIEND", "thing": " THING", "door": " DOOR" ]);
    string use = (skill["mana"] ? "cast " : "") + skill["name"] + (targets[skill["target"]] || "");
    return coloured("BOLD", skill["name"]) + ": " + SKILLS->describe(skill["name"])
        + (skill["target"] ? " Type \"" + use + "\". It costs " + cost_of(skill) + "." : " It works by itself.");
}

protected string execute(object me, string argument) {
    string name = lower_case(argument);
    if (RULES->query_skill(name)) return explain(RULES->query_skill(name));
    mapping calling = RULES->query_class(name == "" ? me->query(P_CLASS) || "" : name);
    if (name != "" && !calling) return "There is no such class, skill or spell.";
    mapping levels = calling ? calling["skills"] : ([]), known = me->query_known_skills();
    string *names = m_indices(name == "" ? known + levels : levels);
    if (!sizeof(names)) return "You have no skills. They come with a class: see \"choose\".";
    names = sort_array(names, (: levels[$1] == levels[$2] ? $1 > $2 : levels[$1] > levels[$2] :));
    string *lines = map(names, (: sprintf("%5s  %-20s %5s  %s", levels[$1] ? "" + levels[$1] : "", $1,
        known[$1] ? known[$1] + "%" : "-", cost_of(RULES->query_skill($1) || ([]))) :));
    me->page("Level  Skill                Known  Cost\n" + implode(lines, "\n")
        + (name == "" ? "\nLessons left to \"practise\" with a trainer: " + me->query(P_PRACTICES) + "." : ""));
    return 0;
}
