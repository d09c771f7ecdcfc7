// Mob commands that reward players. They do nothing to a monster.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define PENCE_IN_GOLD 100
#define LESSONS ([ "prac": P_PRACTICES, "train": P_TRAINS ])

protected void create() {
    add_command("award", "anyone exp/xp|silver/pence|gold -10000..10000 scaled?",
        "anyone prac/practice -10..10 scaled?", "anyone train -5..5 scaled?", "anyone align/alignment -100..100 scaled?");
    add_command("advance", "anyone 1..99");
    add_command("spawn", "anyone place");
    add_command("quest", "anyone +/=|- flag");
    add_command("questalt", "anyone +/=|- flag");
}

private void save(object player) {
    CHARACTERS->save(player);
    player->send_vitals();
}

void mob_award(struct run run, object player, string type, int amount, string scaled) {
    if (!is_player(player) || player->query_rank() >= RANK_WIZARD) return;
    // A tenth more for each level that the mob is above the player, from nothing to double.
    if (scaled && type == "exp")
        amount = amount * max(0, min(20, 10 + run.self->query(P_LEVEL) - player->query(P_LEVEL))) / 10;
    run.mob->set_recent_amount(amount);
    if (type == "exp") player->add_xp(amount);
    else if (type == "align") player->set(P_ALIGNMENT, player->query(P_ALIGNMENT) + amount);
    else if (LESSONS[type]) player->set(LESSONS[type], max(0, player->query(LESSONS[type]) + amount));
    else player->set(P_COINS, player->query(P_COINS) + amount * (type == "gold" ? PENCE_IN_GOLD : 1));
    save(player);
}

void mob_advance(struct run run, object player, int level) {
    if (!is_player(player)) return;
    // Level by level, for the lessons that each brings to a class.
    for (int reached = player->query(P_LEVEL); player->query(P_CLASS) && reached < level; reached++)
        player->add_xp(player->query_xp_needed() - player->query(P_XP));
    player->set(P_LEVEL, level);
    player->refresh_modifiers();
    player->set(P_XP, 0);
    player->tell(coloured("BOLD", "You are now level " + level + "."));
    save(player);
}

void mob_spawn(struct run run, object player, object room) {
    if (!is_player(player) || clonep(room)) return;
    player->set(P_SAVE_POINT, object_name(room));
    save(player);
}

// A file is a QUEST, which pays its own reward.
void mob_quest(struct run run, object player, string change, string quest) {
    if (!is_player(player)) return;
    if (quest[0] != '/') player->set_flag(quest, change == "+");
    else if (change == "+") quest->complete(player);
    else player->set(P_QUESTS, (player->query(P_QUESTS) || ([])) - ([ quest ]));
    save(player);
}

void mob_questalt(struct run run, object player, string change, string quest) { mob_quest(run, player, change, quest); }
