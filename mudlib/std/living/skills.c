// The skills and spells that a living knows, and their use. /daemons/skills does what they do.
#include <character.h>
#include <mudlib.h>

inherit "/std/living/combat";

#define PERCENT_OF_ROUNDS_WITH_TACTICS 25

// P_SKILLS. To query() that would count as a change.
private mapping skills = ([]);
private int ready_at;

private mapping skills_of_class() {
    return stringp(query(P_CLASS)) && (RULES->query_class(query(P_CLASS)) || ([]))["skills"] || ([]);
}

// From each skill and spell that it knows to a percentage. A monster knows those of its class up to its level.
mapping query_known_skills() {
    if (is_player(this_object())) return copy(skills);
    string *given = m_indices(filter(skills_of_class(), (: $2 <= query(P_LEVEL) :)));
    if (pointerp(query(P_TACTICS))) given += map(query(P_TACTICS), (: RULES->skill_name($1) :));
    return map(mkmapping(given), (: SKILL_OF_MONSTERS :)) + skills;
}

// How well it knows a skill or a spell, from 0 to 100.
int query_skill_percent(string name) { return query_known_skills()[RULES->skill_name(name)]; }

// Sets that, whatever its class; 0 makes it forget. A skill that the rules lack is only a number, for scripts.
void set_skill(string name, int percentage) {
    name = RULES->skill_name(name);
    set(P_SKILLS, percentage > 0 ? skills + ([ name: min(100, percentage) ]) : skills - ([ name ]));
}

// The level at which its class learns a skill; 0 if it never does.
int query_skill_level(string name) { return skills_of_class()[RULES->skill_name(name)]; }

protected void add_modifiers(mapping sum) {
    ::add_modifiers(sum);
    foreach (string name, int percentage: query_known_skills())
        add_scaled(sum, (RULES->query_skill(name) || ([]))["modifiers"], percentage);
}

protected void create() {
    ::create();
    skills = ([]);
    set_set_method(P_SKILLS, (: skills = changes_modifiers($1) || ([]) :));
}

// A player gets better by use, the more slowly the better it is.
private void learn_by_use(string name, int rarity) {
    if (!skills[name] || !is_player(this_object()) || random(100 * rarity) >= 100 - skills[name]) return;
    set_skill(name, skills[name] + 1);
    tell("You have become better at " + name + ".");
}

// Uses a skill or casts a spell that it knows, at its cost and with its chance of failing. Without a target it takes
// its enemy or itself. Gives the reason why it cannot, or 0.
string use_skill(string name, object|string target = 0) {
    name = RULES->skill_name(name);
    mapping skill = RULES->query_skill(name);
    int percentage = query_skill_percent(name);
    if (!skill || !percentage) return "You do not know how.";
    target ||= SKILLS->usual_target(name, this_object());
    string refusal = judge_action() || SKILLS->judge(name, this_object(), target);
    if (refusal) return refusal;
    if (time() < ready_at) return "You are not ready yet.";
    if (query(P_MANA) < skill["mana"]) return "You have too little mana.";
    if (!spend(P_MOVE, skill["move"])) return "You are too tired.";
    int succeeds = random(100) < percentage;
    spend(P_MANA, succeeds ? skill["mana"] : skill["mana"] / 2);
    ready_at = time() + (skill["delay"] || 2);
    get_up();
    learn_by_use(name, 1);
    if (succeeds) SKILLS->apply(name, this_object(), target, query(P_LEVEL));
    else SKILLS->fumble(name, this_object(), target);
    return 0;
}

// Lets a skill or a spell take effect at no cost and without fail, whether or not it knows it, as strongly as at
// `level` or else its own. For scripts and magical things. Gives the reason why it cannot, or 0.
string use_skill_freely(string name, object|string target = 0, int level = 0) {
    name = RULES->skill_name(name);
    if (!RULES->query_skill(name)) return "Nothing happens.";
    target ||= SKILLS->usual_target(name, this_object());
    string refusal = SKILLS->judge(name, this_object(), target);
    if (!refusal) SKILLS->apply(name, this_object(), target, level || query(P_LEVEL));
    return refusal;
}

// As use_skill(), with a target as it is typed, and tells the living of a refusal. One that comes too soon after the
// last is put off until it is ready, in place of any other that waits.
void request_skill(string name, string typed) {
    remove_call_out(#'request_skill);
    if (time() < ready_at) {
        call_out(#'request_skill, ready_at - time(), name, typed);
        return tell("You will, as soon as you are ready.");
    }
    if (!environment() || !RULES->query_skill(name)) return;
    object|string target = typed != "" && SKILLS->find_target(name, this_object(), typed);
    string refusal = typed != "" && !target ? "You see nothing like that." : use_skill(name, target);
    if (refusal) tell(refusal);
}

// Takes a line such as "kick rat", if that is a skill of its own or of its class.
protected int use_skill_by_verb(string verb, string rest) {
    if (!sizeof(skills) && !query(P_CLASS) && !query(P_TACTICS)) return 0;
    // A name may have two words: "pick lock north".
    string *words = split_word(rest);
    string name = words[0] != "" && RULES->skill_of_verb(verb + " " + words[0]);
    if (name) rest = words[1];
    else name = RULES->skill_of_verb(verb);
    if (!name || !query_skill_percent(name) && !query_skill_level(name)) return 0;
    if (query_skill_percent(name)) request_skill(name, rest);
    else tell("You have yet to learn that. See \"skills\".");
    return 1;
}

protected void fight_round(object enemy) {
    ::fight_round(enemy);
    if (!this_object()) return;
    if (sizeof(skills)) {
        string name = m_indices(skills)[random(sizeof(skills))];
        if ((RULES->query_skill(name) || ([]))["modifiers"]) learn_by_use(name, 3);
    }
    mixed tactics = query(P_TACTICS);
    if (pointerp(tactics) && sizeof(tactics) && sizeof(query_enemies()) && random(100) < PERCENT_OF_ROUNDS_WITH_TACTICS)
        use_skill(tactics[random(sizeof(tactics))]);
}
