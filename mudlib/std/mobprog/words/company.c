// Followers, groups, pets and clans.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define LONGEST_PRETITLE 30

protected void create() {
    add_check("ischarm", "anyone");
    add_check("isfollow", "anyone");
    add_check("grpsize", "anyone =number");
    add_check("clan", "anyone word");
    add_command("petify", "who who?");
    add_command("clan", "anyone text");
    add_command("pretitle", "who text?");
    require_living("petify");
}

int if_ischarm(struct run run, object who) { return !!master_of(who); }

int if_isfollow(struct run run, object who) { return find_object(GROUPS) && !!GROUPS->query_leader(who); }

int if_grpsize(struct run run, object who) { return sizeof(group_here(who)) - 1; }

int if_clan(struct run run, object who, string clan) { return lower_case(CLANS->query_clan(who) || "") == clan; }

// A mob can give away only itself.
void mob_petify(struct run run, object owner, object pet) {
    if (!is_player(run.self) && pet in ({ 0, run.self })) PETS->adopt(owner, run.self);
}

// Like any code, it can make and dismiss only recruits.
void mob_clan(struct run run, object player, string clan) {
    clan = trim(clan, 3, "'\"");
    if (!is_player(player)) return;
    if (lower_case(clan) == "none") CLANS->dismiss_recruit(player);
    else if (!CLANS->query_info(clan)) RUNNER->report_mistake(run, "There is no clan " + clan + ".");
    else CLANS->enrol(player, clan);
}

// One sets only one's own, so a mob needs "mforce".
void mob_pretitle(struct run run, object who, string text) {
    if (who != run.self) return;
    who->set(P_PRETITLE, text && (sizeof(text) > LONGEST_PRETITLE ? literal(uncoloured(text)[..LONGEST_PRETITLE - 1]) : text));
    CHARACTERS->save(who);
}
