// If-checks on players and monsters.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

protected void create() {
    foreach (string name: ({ "ispc", "isnpc", "isimmort", "isself", "isactive", "isfighting", "isdelay", "hastarget",
        "istarget" }))
        add_check(name, "anyone");
    foreach (string name: ({ "counter", "money", "hpchk", "hpcnt", "recentdam" })) add_check(name, "anyone =number");
    add_check("isvisible", "any");
    add_check("name", "any word");
    add_check("vnum", "any =vnum");
    add_check("level", "any =number");
    add_check("sex", "anyone =" SEXES);
    add_check("pos", "anyone standing|fighting|sleeping|sitting|resting|stunned|incapacitated|mortal|dead");
    add_check("quest", "anyone flag");
}

int if_ispc(struct run run, object who) { return is_player(who); }

int if_isnpc(struct run run, object who) { return !is_player(who); }

int if_isimmort(struct run run, object who) { return is_player(who) && who->query_rank() >= RANK_WIZARD; }

int if_isself(struct run run, object who) { return who == run.self; }

// A player whose connection is lost counts as sleeping.
private string position_of(object who) { return is_player(who) && !interactive(who) ? "sleeping" : who->query_position_name(); }

int if_isactive(struct run run, object who) { return !(position_of(who) in ({ "sleeping", "stunned" })); }

int if_isfighting(struct run run, object who) { return sizeof(who->query_enemies()); }

int if_isdelay(struct run run, object who) { return mind_of(run, who)->query_delay(); }

int if_hastarget(struct run run, object who) { return !!mind_of(run, who)->query_remembered(); }

int if_istarget(struct run run, object who) { return who == mind_of(run, run.self)->query_remembered(); }

int if_counter(struct run run, object who) { return mind_of(run, who)->query_counter(); }

int if_money(struct run run, object who) { return who->query(P_COINS); }

int if_hpchk(struct run run, object who) { return who->query(P_HP); }

int if_hpcnt(struct run run, object who) { return 100 * who->query(P_HP) / (who->query(P_MAX_HP) || 1); }

int if_recentdam(struct run run, object who) { return mind_of(run, who)->query_recent_amount(); }

int if_isvisible(struct run run, object ob) {
    return makes_out(run.self, ob) && here(run) in (all_environment(ob) || ({}));
}

int if_name(struct run run, object ob, string name) { return ob->id(name); }

// A player has none, which compares as the vnum 0.
string if_vnum(struct run run, object ob) { return is_player(ob) ? 0 : file_of(ob); }

int if_level(struct run run, object ob) { return ob->query(P_LEVEL); }

int if_sex(struct run run, object who) { return place_among(SEXES, gender_of(who)); }

int if_pos(struct run run, object who, string position) { return position == position_of(who); }

int if_quest(struct run run, object who, string quest) {
    if (!is_player(who)) return 0;
    return quest[0] == '/' ? (who->query(P_QUESTS) || ([]))[quest] == QUEST_DONE : !!who->query_flag(quest);
}
