// Choosing a race and a class, lessons, and what a kill brings.
#include <character.h>
#include <mudlib.h>
#include <society.h>

inherit "/std/living/skills";

#define PRACTICES_A_LEVEL   3
#define MOST_KINDS_OF_KILLS 1000

// From the file of a monster to how often a player has killed it, and what it was called.
private mapping kills = ([]);

protected void kills_changed() {}

// Gives it a class of the rules, with that class's first skills. With its first class it gets the lessons and the
// points for attributes that its level has earned; on a change it forgets what only the former class knows. 0 takes
// the class away.
void take_class(string name) {
    mapping entry = name && (RULES->query_class(name) || raise_error("There is no class called " + name + ".\n"));
    mapping skills = entry ? entry["skills"] : ([]);
    int is_first = !(P_TRAINS in query_state());
    foreach (string skill, int percentage: query_known_skills()) {
        if (!query_skill_level(skill) || skills[skill]) continue;
        set_skill(skill, 0);
        set(P_PRACTICES, query(P_PRACTICES) + (query_skill_level(skill) > 1));
    }
    set(P_CLASS, entry && entry["name"]);
    foreach (string skill, int level: skills)
        if (level == 1) set_skill(skill, max(SKILL_AT_FIRST + SKILL_BY_LESSON, query_skill_percent(skill)));
    if (!is_first || !entry) return;
    set(P_PRACTICES, query(P_PRACTICES) + PRACTICES_A_LEVEL * query(P_LEVEL));
    set(P_TRAINS, query(P_LEVEL));
}

protected void level_gained() {
    set(P_MANA, query(P_MAX_MANA));
    set(P_MOVE, query(P_MAX_MOVE));
    mapping entry = stringp(query(P_CLASS)) && RULES->query_class(query(P_CLASS));
    if (!entry) return;
    set(P_PRACTICES, query(P_PRACTICES) + PRACTICES_A_LEVEL);
    set(P_TRAINS, query(P_TRAINS) + 1);
    string *fresh = sort_array(m_indices(filter(entry["skills"], (: $2 == query(P_LEVEL) :))), #'>);
    if (sizeof(fresh)) tell("A trainer can now teach you " + list_of(fresh) + ".");
}

// Somebody here whose P_TEACHES has its class, or 0.
object find_trainer() {
    foreach (object other: filter(query_surroundings(), #'living))
        if (sizeof((other->query(P_TEACHES) || ({})) & ({ query(P_CLASS), "all" })) && !other->judge_action())
            return other;
    return 0;
}

// Spends one of P_PRACTICES on learning a skill, or on getting better at it. Gives the reason why it cannot, or 0.
string practise_skill(string name) {
    int known = query_skill_percent(name), level = query_skill_level(name);
    if (!known && !level) return "That is not for your class.";
    if (!known && level > query(P_LEVEL)) return "You can learn that at level " + level + ".";
    if (known >= SKILL_TAUGHT) return "Only use will make you better at that.";
    if (query(P_PRACTICES) < 1) return "You have no lessons left. Each level brings more.";
    set(P_PRACTICES, query(P_PRACTICES) - 1);
    set_skill(name, max(SKILL_AT_FIRST, min(SKILL_TAUGHT, known + SKILL_BY_LESSON)));
    return 0;
}

// Spends one of P_TRAINS on an attribute. Gives the reason why it cannot, or 0.
string train_attribute(string name) {
    if (query_base_attribute(name) >= HIGHEST_TRAINED) return "No training will take that any further.";
    if (query(P_TRAINS) < 1) return "You have no training left. Each level brings more.";
    set_attribute(name, query_base_attribute(name) + 1);
    set(P_TRAINS, query(P_TRAINS) - 1);
    return 0;
}

// From the file of each monster that a player has killed to ({ how often, its name }). "" has those of the kinds
// after the first 1000.
mapping query_kills() { return deep_copy(kills); }

// How often a player has killed the monster of that file, or any.
int count_kills(string file = 0) {
    if (file) return kills[file] && kills[file][0];
    int count = 0;
    foreach (string kind, mixed *entry: kills) count += entry[0];
    return count;
}

protected void restore_kills(mapping saved) { kills = saved; }

// Who gets how much of the experience for a monster that this living has killed. A group divides it.
mapping share_xp(int amount, object victim) {
    return find_object(GROUPS) ? GROUPS->share_xp(this_object(), amount) : ([ this_object(): amount ]);
}

private void record_kill(object victim) {
    string file = explode(object_name(victim), "#")[0];
    if (!kills[file] && sizeof(kills) >= MOST_KINDS_OF_KILLS) file = "";
    kills[file] = ({ count_kills(file) + 1, file == "" ? "others" : victim->a_name() });
    kills_changed();
    mixed alignment = victim->query(P_ALIGNMENT);
    if (alignment && intp(alignment)) set(P_ALIGNMENT, query(P_ALIGNMENT) - alignment / 25);
}

// Rewards each of share_xp(). A player's record of kills grows, and its alignment moves away from the victim's.
void credit_kill(object victim, int xp, object killer) {
    tell(killer == this_object() ? "You have killed " + victim->the_name() + ", and gain " + xp + " experience."
        : "You gain " + xp + " experience for your part in killing " + victim->the_name() + ".");
    if (is_player(this_object())) record_kill(victim);
    add_xp(xp);
}
