#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("practise SKILL\npractise",
        "Takes a lesson from a trainer of your class, to learn a skill or a spell or to get better at it. Each level "
        "brings three lessons. Also \"practice\" and \"learn\".");
}

protected string execute(object me, string argument) {
    if (!me->query(P_CLASS)) return "You have no class yet. See \"choose\".";
    mapping calling = RULES->query_class(me->query(P_CLASS));
    string *names = m_indices(me->query_known_skills() + (calling ? calling["skills"] : ([])));
    if (argument == "") {
        names = filter(names,
            (: me->query_skill_level($1) <= me->query(P_LEVEL) && me->query_skill_percent($1) < SKILL_TAUGHT :));
        return "Lessons left: " + me->query(P_PRACTICES) + ". " + (sizeof(names)
            ? "A trainer can teach you " + list_of(sort_array(names, #'>)) + "."
            : "There is nothing to learn at your level.");
    }
    object trainer = me->find_trainer();
    if (!trainer) return "Nobody here can teach a " + me->query(P_CLASS) + ".";
    string *meant = SKILLS->match_names(argument, names);
    if (sizeof(meant) > 1) return "Which do you mean: " + list_of(meant, "or") + "?";
    if (!sizeof(meant)) return "That is not for your class. See \"skills\".";
    return me->practise_skill(meant[0]) || capitalize(trainer->the_name()) + " takes you through " + meant[0]
        + ". You now have " + me->query_skill_percent(meant[0]) + "% of it.";
}
