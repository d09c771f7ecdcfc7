#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("cast SPELL\ncast SPELL TARGET\ncast",
        "Casts a spell, or lists those that you know. Without a target it is your enemy, or you. The name may be cut "
        "short: \"cast mag rat\". See \"help spells\".");
}

private string describe(object spell) {
    return coloured("BOLD", spell->query(P_SHORT)) + " (" + spell->query(P_HP) + " health): " + spell->query(P_LONG);
}

// 0 if the file is broken or gone, so that the other spells still work.
private object load_spell(string file) {
    object spell;
    catch(spell = load_object(file));
    return spell;
}

private string describe_learnt(string name) {
    return coloured("BOLD", name) + " (" + RULES->query_skill(name)["mana"] + " mana): " + SKILLS->describe(name);
}

// The spell has as many of the words as it can, and the rest is the target.
private string cast_learnt(object me, string *names, string typed) {
    string *words = words_of(typed - "'\"");
    for (int count = min(3, sizeof(words)); count > 0; count--) {
        string *meant = SKILLS->match_names(implode(words[..count - 1], " "), names);
        if (sizeof(meant) > 1) return "Which do you mean: " + list_of(meant, "or") + "?";
        if (!sizeof(meant)) continue;
        me->request_skill(meant[0], implode(words[count..], " "));
        return 0;
    }
    return "You know no such spell. Type \"cast\" for a list.";
}

protected string execute(object me, string argument) {
    object *spells = map(me->query(P_SPELLS) || ({}), #'load_spell) - ({ 0 });
    string *names = filter(m_indices(me->query_known_skills()), (: (RULES->query_skill($1) || ([]))["mana"] :));
    if (!sizeof(spells) && !sizeof(names)) return "You know no spells. See \"help spells\".";
    if (argument == "") return implode(map(sort_array(names, #'>), #'describe_learnt) + map(spells, #'describe), "\n");
    foreach (object spell: spells)
        if (spell->query(P_SHORT) == lower_case(argument)) return spell->cast(me);
    return cast_learnt(me, names, argument);
}
