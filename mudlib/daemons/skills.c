// Carries out the skills and spells of /daemons/rules. Livings come here through use_skill() and use_skill_freely().
#pragma no_clone

#include <character.h>
#include <mudlib.h>
#include <society.h>

private int is_hostile(mapping skill) { return skill["target"] in ({ "enemy", "enemies" }); }

// What a skill does, in a sentence.
string describe(string name) {
    mapping skill = RULES->query_skill(name);
    return skill["text"] || RULES->query_affect(skill["affect"])["text"];
}

// What the user means by a typed word: an object, the direction of a door, or 0.
object|string find_target(string name, object user, string typed) {
    string kind = RULES->query_skill(name)["target"];
    typed = regreplace(lower_case(typed), "^(at|on|from) ", "", 0);
    if (kind == "door") {
        return environment(user)->find_door(COMMANDS->full_form(typed))
            || select_object(filter(all_inventory(user) + user->query_surroundings(), (: !living($1) :)), typed);
    }
    if (typed in ({ "me", "self", "myself", user->query_name() })) return user;
    if (kind == "thing") return select_object(all_inventory(user) + user->query_surroundings(), typed);
    return select_object(filter(user->query_surroundings(), #'living) + user->query_enemies(), typed);
}

// The names that a player may mean by one that is cut short, word by word: "cu l" is "cure light".
string *match_names(string typed, string *names) {
    if (RULES->skill_name(typed) in names) return ({ RULES->skill_name(typed) });
    string *starts = words_of(lower_case(typed));
    return sort_array(filter(names, function int(string name) {
        string *words = words_of(name);
        foreach (int at: sizeof(starts))
            if (at >= sizeof(words) || strstr(words[at], starts[at]) != 0) return 0;
        return sizeof(starts);
    }), #'>);
}

// For "recite" and "zap". The line names a thing, a target, or both. Gives the reason why nothing happens, or 0.
string use_thing(object user, string verb, string typed) {
    object *things = filter(user->query_equipment() | all_inventory(user), (: $1->query_magic_verb() == verb :));
    string *words = words_of(typed);
    for (int count = sizeof(words); count > 0; count--) {
        object thing = select_object(things, implode(words[..count - 1], " "));
        if (thing) return thing->release(user, implode(words[count..], " "));
    }
    if (sizeof(things) > 1) things &= user->query_equipment();
    return sizeof(things) == 1 && (verb == "zap" || typed == "") ? things[0]->release(user, typed)
        : "You carry nothing like that to " + verb + ".";
}

// The target when none is named, or 0.
object|string usual_target(string name, object user) {
    mapping skill = RULES->query_skill(name);
    if (skill["target"] == "door") return environment(user) && environment(user)->find_door("door");
    if (is_hostile(skill)) return (user->query_enemies() + ({ 0 }))[0];
    return skill["target"] in ({ "self", "friend", "friends" }) && user;
}

// Why the user cannot use a skill on that target, or 0. Costs are not looked at.
string judge(string name, object user, object|string target) {
    mapping skill = RULES->query_skill(name);
    string kind = skill["target"], *needs = skill["needs"] || ({});
    if (!kind) return "That works by itself.";
    if (!environment(user)) return "You are nowhere.";
    if ("fight" in needs && !sizeof(user->query_enemies())) return "You can do that only in a fight.";
    if (!target) return kind in ({ "thing", "door" }) ? "On what?" : "On whom?";
    if (kind in ({ "thing", "door" })) return 0;
    if (!objectp(target) || !living(target) || environment(target) != environment(user))
        return "You see nobody like that.";
    if (kind == "self" && target != user) return "That works only on yourself.";
    if (kind == "other" && target == user) return "That works only on others.";
    // Nobody makes the shopkeeper invisible.
    if (kind == "friend" && skill["affect"] && is_player(user) && !is_player(target)
        && GROUPS->query_master(target) != user)
        return "That is only for players, and for what serves you.";
    if ("weapon" in needs && is_player(user) && !user->query_equipped("weapon")) return "You need to wield a weapon.";
    if ("surprise" in needs && sizeof(target->query_enemies() + user->query_enemies()))
        return "It is too late for a surprise.";
    return is_hostile(skill) && !(target in user->query_enemies()) && user->judge_attack(target);
}

private void engage(object user, object victim) {
    if (user == victim || !user || !victim) return;
    if (victim in user->query_enemies()) victim->add_enemy(user);
    else user->open_fight(victim);
}

// Between three quarters and five quarters of what the figures give at that level.
private int roll(int *figures, int level) {
    int usual = figures[0] + figures[1] * level / 10;
    return usual - usual / 4 + random(usual / 2 + 1);
}

private int withstands(object victim, string type, int level) {
    int resistance = victim->query_resistance(type);
    int chance = 25 + 5 * (victim->query(P_LEVEL) - level) + victim->query_modifier("saves") + resistance;
    return resistance >= IMMUNE || random(100) < max(5, min(95, chance));
}

private void harm(mapping skill, object user, object victim, int level) {
    int amount = skill["blow"] ? user->roll_blow(victim) * skill["blow"] / 100 : roll(skill["damage"], level);
    if (!skill["blow"]) amount = user->modified(skill["mana"] ? "spell" : "skill", amount);
    string type = skill["type"] || user->query_blow_type(), noun = skill["noun"] || skill["name"];
    amount = skill["only"] && victim->query_alignment_name() != skill["only"] ? 0 : victim->resist(amount, type);
    string result = amount ? " (" + amount + ")." : ", to no effect.";
    string whose = capitalize(user->the_name()) + "'s " + noun + " hits ";
    if (user != victim) user->tell("Your " + noun + " hits " + victim->the_name() + result);
    victim->tell(coloured("RED", (user == victim ? "The " + noun + " hits " : whose) + "you" + result));
    environment(user)->announce(whose + victim->the_name() + ".", user, victim);
    if (amount) victim->wound(amount, user != victim && user, type);
}

private void restore(object user, object target, string property, int amount) {
    int before = target->query(property);
    if (property == P_HP) target->heal(amount);
    else target->set(property, before + amount);
    string result = (property == P_HP ? "better" : "less tired") + " (" + (target->query(property) - before) + ").";
    target->tell("You feel " + result);
    if (user != target) user->tell(capitalize(target->the_name()) + " looks " + result);
    target->send_vitals();
}

private void help(mapping skill, object user, object target, int level) {
    if (skill["heal"]) restore(user, target, P_HP, user->modified("healing", roll(skill["heal"], level)));
    if (skill["refresh"]) restore(user, target, P_MOVE, roll(skill["refresh"], level));
    if (!skill["cures"]) return;
    int count = sizeof(filter(skill["cures"], (: target->remove_affect($1) :)));
    if (!count && !skill["run"]) user->tell("There was nothing to cure.");
    else if (count && user != target) user->tell(capitalize(target->the_name()) + " is cured.");
}

private void bestow(mapping skill, object user, object target, int level) {
    string name = skill["affect"];
    mapping affect = RULES->query_affect(name) || ([]);
    if (affect["guard"]) {
        if (target->has_affect(affect["guard"]))
            return user->tell(capitalize(target->the_name()) + " was ready for that.");
        target->add_affect(affect["guard"], 2 * skill["seconds"]);
    }
    if (user != target) user->tell(capitalize(target->the_name()) + " is affected: " + name + ".");
    else if (target->has_affect(name)) user->tell("You renew it.");
    target->add_affect(name, skill["seconds"], level);
}

private int is_in_reach(object user, object target) {
    return user && target && environment(user) == environment(target);
}

// Any step may set off scripts that move or destroy either of them.
private void apply_to(mapping skill, object user, object target, int level) {
    if (!is_in_reach(user, target)) return;
    if (is_hostile(skill) && !skill["is_stealthy"]) engage(user, target);
    if (is_in_reach(user, target) && (skill["blow"] || skill["damage"])) harm(skill, user, target, level);
    if (!is_in_reach(user, target)) return;
    if (skill["save"] && withstands(target, skill["save"], level)) {
        user->tell(user == target ? "You shake it off." : capitalize(target->the_name()) + " resists.");
        return engage(user, target);
    }
    help(skill, user, target, level);
    if (skill["affect"]) bestow(skill, user, target, level);
    funcall(skill["run"], user, target, level);
}

// Its group, or for a monster that serves nobody the others of that kind.
private object *friends_of(object user) {
    if (is_player(user) || GROUPS->is_charmed(user)) return GROUPS->query_group_here(user);
    object *others = filter(all_inventory(environment(user)), #'living) - user->query_enemies();
    return filter(others, (: !is_player($1) && !GROUPS->is_charmed($1) :));
}

// Lets a skill take effect, without asking whether that is allowed. A potion of poison is drunk that way.
void apply(string name, object user, object|string target, int level) {
    mapping skill = RULES->query_skill(name);
    if (skill["target"] in ({ "thing", "door" })) return funcall(skill["run"], user, target, level);
    if (skill["mana"] && !skill["damage"] && target != user)
        user->act("casts " + skill["name"] + " on " + target->the_name() + ".");
    object *targets = ({ target });
    if (skill["target"] == "enemies" && target != user) targets += user->query_enemies() - targets;
    if (skill["target"] == "friends") targets = friends_of(user);
    foreach (object each: targets) apply_to(skill, user, each, level);
}

// What comes of a failed attempt. An enemy takes it amiss.
void fumble(string name, object user, object|string target) {
    mapping skill = RULES->query_skill(name);
    user->tell(skill["mana"] ? "You lose the thread of the spell." : "Your attempt at " + name + " fails.");
    if (is_hostile(skill)) engage(user, target);
}
