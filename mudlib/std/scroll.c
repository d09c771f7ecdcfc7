// A scroll to "recite", once. Set P_CASTS to its spells, and P_LEVEL to their strength. Any class can use it.
#include <character.h>
#include <mudlib.h>

inherit THING;

// The verb that sets it off.
string query_magic_verb() { return "recite"; }

// Runs after each use.
protected void use_up(object user) {
    user->tell(capitalize(the_name()) + " crumbles to dust.");
    destruct(this_object());
}

// Casts its spells on what `typed` names, or on their usual targets. Gives the reason why it cannot, or 0.
string release(object user, string typed) {
    string *spells = filter(query(P_CASTS) || ({}), (: RULES->query_skill($1) :));
    if (!sizeof(spells)) return "There is no magic in " + the_name() + " that works here.";
    if (query(P_MIN_LEVEL) > user->query(P_LEVEL)) return user->judge_equip(this_object());
    object|string target = typed != "" && SKILLS->find_target(spells[0], user, typed);
    if (typed != "" && !target) return "You see nothing like that.";
    string refusal = SKILLS->judge(spells[0], user, target || SKILLS->usual_target(spells[0], user));
    if (refusal) return refusal;
    user->act("uses " + a_name() + ".");
    user->tell("You use " + the_name() + ".");
    user->add_lag(2);
    foreach (string spell: spells)
        if (user) user->use_skill_freely(spell, target, query(P_LEVEL) || 1);
    if (user && this_object()) use_up(user);
    return 0;
}
