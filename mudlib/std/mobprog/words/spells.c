// Skills, spells and mana. A name is one of the rules; a file is a SPELL, which one knows wholly or not at all.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

// What the flags "adept" and "inept" add to a mob's chance, and take from it.
#define TALENT 25

protected void create() {
    add_check("skill", "anyone spell");
    add_check("skillchk", "anyone spell =number");
    add_command("cast", "spell any-or-null?");
    add_command("skill", "spell any-or-null?");
    add_command("set", "anyone spell 0..100");
    add_command("mana", "crowd -1000000..1000000 -1000000..1000000");
    require_living("skill");
}

int if_skillchk(struct run run, object who, string spell) {
    return spell[0] == '/' ? 100 * is_listed(who, P_SPELLS, spell) : who->query_skill_percent(spell);
}

int if_skill(struct run run, object who, string spell) { return if_skillchk(run, who, spell) > 0; }

// Whether the line names a target, which is then not there.
private int has_lost_target(struct run run, object target) {
    return !target && !!regmatch(run.step.source, "(?i)(cast|skill) +('[^']*'|\"[^\"]*\"|[^ '\"]+) +(?!null$)\\S");
}

// A thing or a room has its spell take hold of the target, as a potion does.
private void cast_lifelessly(struct run run, string spell, object target) {
    mapping entry = RULES->query_skill(spell) || ([]);
    if (!target || !living(target) || environment(target) != here(run) || target->query(P_HARMLESS)) return;
    if (spell[0] == '/') call_strict(spell, "cast_freely", target);
    else if (!(entry["target"] in ({ 0, "door", "thing" }))) SKILLS->apply(spell, target, target, run.self->query(P_LEVEL) || 1);
}

void mob_cast(struct run run, string spell, object target) {
    if (has_lost_target(run, target)) return;
    if (spell[0] == '/' && !function_exists("cast_freely", load_object(spell)))
        return RUNNER->report_mistake(run, spell + " is no spell.");
    if (!living(run.self)) cast_lifelessly(run, spell, target);
    else if (spell[0] == '/') call_strict(spell, "cast_freely", run.self);
    else run.self->use_skill_freely(spell, target);
}

void mob_skill(struct run run, string skill, object target) {
    object me = run.self;
    int chance = SKILL_OF_MONSTERS + TALENT * (is_listed(me, P_ACT_FLAGS, "adept") - is_listed(me, P_ACT_FLAGS, "inept"));
    if (random(100) < chance) return mob_cast(run, skill, target);
    if (!RULES->query_skill(skill) || has_lost_target(run, target)) return;
    object|string aim = target || SKILLS->usual_target(skill, me);
    if (!SKILLS->judge(skill, me, aim)) SKILLS->fumble(skill, me, aim);
}

void mob_set(struct run run, object player, string spell, int percentage) {
    if (!is_player(player)) return;
    if (spell[0] != '/') player->set_skill(spell, percentage);
    else if (percentage) call_strict(spell, "teach", player);
    else set_listed(player, P_SPELLS, spell, 0);
    CHARACTERS->save(player);
}

void mob_mana(struct run run, object *victims, int least, int most) {
    foreach (object victim: victims) {
        int left = victim->query(P_MANA) - min(least, most) - random(abs(most - least) + 1);
        victim->set(P_MANA, max(0, min(victim->query(P_MAX_MANA), left)));
        victim->send_vitals();
    }
}
