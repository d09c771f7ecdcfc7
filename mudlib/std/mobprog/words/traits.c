// If-checks on what a living is: its race, class, attributes, alignment, mana and past.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

protected void create() {
    foreach (string name: ({ "isgood", "isevil", "isneutral", "brief", "isbrief" })) add_check(name, "anyone");
    foreach (string name: ATTRIBUTES + ({ "align", "mpchk", "mpcnt", "mvchk", "drunk", "khcount", "subclass", "remort" }))
        add_check(name, "anyone =number");
    add_check("race", "anyone name");
    add_check("class", "anyone name");
    add_check("size", "anyone =" + implode(SIZES, "|"));
    add_check("innate", "anyone =" ELEMENTS);
    add_check("khexists", "anyone file:mob");
}

int if_isgood(struct run run, object who) { return who->query_alignment_name() == "good"; }

int if_isevil(struct run run, object who) { return who->query_alignment_name() == "evil"; }

int if_isneutral(struct run run, object who) { return who->query_alignment_name() == "neutral"; }

int if_align(struct run run, object who) { return who->query(P_ALIGNMENT); }

int if_str(struct run run, object who) { return who->query_attribute("str"); }

int if_int(struct run run, object who) { return who->query_attribute("int"); }

int if_wis(struct run run, object who) { return who->query_attribute("wis"); }

int if_dex(struct run run, object who) { return who->query_attribute("dex"); }

int if_con(struct run run, object who) { return who->query_attribute("con"); }

int if_mpchk(struct run run, object who) { return who->query(P_MANA); }

int if_mpcnt(struct run run, object who) { return 100 * who->query(P_MANA) / (who->query(P_MAX_MANA) || 1); }

int if_mvchk(struct run run, object who) { return who->query(P_MOVE); }

int if_drunk(struct run run, object who) { return who->has_affect("drunk"); }

int if_race(struct run run, object who, string race) {
    return who->query_race_name() == ((RULES->query_race(race) || ([]))["name"] || race);
}

int if_class(struct run run, object who, string name) {
    return who->query(P_CLASS) == ((RULES->query_class(name) || ([]))["name"] || name);
}

int if_size(struct run run, object who) { return member(SIZES, who->query_size_name()); }

int if_khcount(struct run run, object who) { return who->count_kills(); }

int if_khexists(struct run run, object who, string file) { return who->count_kills(file); }

int if_isbrief(struct run run, object who) { return is_player(who) && !!who->query_setting("brief"); }

int if_brief(struct run run, object who) { return if_isbrief(run, who); }

// The game's rules have no use for these three. "mob mset" sets them, and a player's are saved as flags.
private int read_mark(object who, string name) {
    mixed value = is_player(who) ? who->query_flag("player." + name) : who->query(name);
    return intp(value) && value;
}

int if_innate(struct run run, object who) { return read_mark(who, "innate"); }

int if_subclass(struct run run, object who) { return read_mark(who, "subclass"); }

int if_remort(struct run run, object who) { return read_mark(who, "remort") || 1; }
