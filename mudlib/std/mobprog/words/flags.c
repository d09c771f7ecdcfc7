// A living's flags, affects and resistances: the if-checks, and the command that changes a mob's.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define RESISTED     "all|weapon|magic|summon|" DAMAGE_TYPES
#define RESISTANCES  ([ "imm": IMMUNE, "res": RESISTANT, "vuln": VULNERABLE ])
// The flags that are properties, and ROM's names for ways of fighting that are skills here.
#define PROPERTIES   (mkmapping(explode(ACT_FLAGS, "|"), explode(ACT_FLAGS, "|")) + ([ "noattack": P_HARMLESS ]))
#define SKILL_NAMES  ([ "dirt_kick": "dirt kicking", "kick_dirt": "dirt kicking", "fast": "second attack" ])

protected void create() {
    foreach (string name: ({ "act", "act2", "off", "affected", "affected2", "shielded" })) add_check(name, "anyone name");
    foreach (string name: RESISTANCES) add_check(name, "anyone " RESISTED);
    add_command("flag", "who imm|res|vuln " RESISTED " +|-", "who act/act2/behav|aff/aff2/shield|off name +|-");
}

int if_act(struct run run, object who, string flag) {
    if (PROPERTIES[flag]) return !!who->query(PROPERTIES[flag]);
    if (is_listed(who, P_ACT_FLAGS, flag)) return 1;
    if (is_player(who)) return 0;
    if (flag == "pet") return !!PETS->query_owner(who);
    if (flag in ({ "train", "practice", "gain" })) return !!who->query(P_TEACHES);
    return flag in ({ "npc", who->query(P_CLASS) });
}

int if_act2(struct run run, object who, string flag) { return if_act(run, who, flag); }

int if_off(struct run run, object who, string flag) {
    return is_listed(who, P_OFF_FLAGS, flag) || who->query_skill_percent(SKILL_NAMES[flag] || flag);
}

int if_affected(struct run run, object who, string affect) {
    return affect == "charm" ? !!master_of(who) : who->has_affect(affect);
}

int if_affected2(struct run run, object who, string affect) { return if_affected(run, who, affect); }

int if_shielded(struct run run, object who, string affect) { return if_affected(run, who, affect); }

int if_imm(struct run run, object who, string type) { return who->query_resistance(type) >= IMMUNE; }

int if_res(struct run run, object who, string type) { return who->query_resistance(type) > 0 && !if_imm(run, who, type); }

int if_vuln(struct run run, object who, string type) { return who->query_resistance(type) < 0; }

private void set_way_of_fighting(object mob, string flag, int is_on) {
    mapping skill = RULES->query_skill(SKILL_NAMES[flag] || flag);
    set_listed(mob, P_OFF_FLAGS, flag, is_on);
    if (skill && skill["target"]) set_listed(mob, P_TACTICS, skill["name"], is_on);
    else if (skill) mob->set_skill(skill["name"], is_on && SKILL_OF_MONSTERS);
}

void mob_flag(struct run run, object who, string group, string flag, string sign) {
    int is_on = sign == "+";
    if (is_player(who)) return;
    if (group == "off") {
        set_way_of_fighting(who, flag, is_on);
    } else if (group == "aff") {
        set_listed(who, P_INNATE, RULES->affect_name(flag), is_on);
        if (!is_on) who->remove_affect(flag);
    } else if (group == "act") {
        if (PROPERTIES[flag]) who->set(PROPERTIES[flag], is_on && (flag == P_WIMPY ? WIMPY_PERCENTAGE : 1));
        else set_listed(who, P_ACT_FLAGS, flag, is_on);
    } else if (is_on || call_other(this_object(), "if_" + group, run, who, flag)) {
        set_entry(who, P_RESISTANCES, RULES->damage_name(flag), is_on && RESISTANCES[group]);
    }
}
