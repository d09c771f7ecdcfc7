// A quest. Files in /domains/NAME/quests are listed by the "quests" command.
//
// Set P_SHORT to its title, and P_XP and P_COINS to its reward. A player is at stage 0 until a room or a monster
// calls advance(), and is at QUEST_DONE after complete(). For errands without a file, see "man quest_log".
#include <mudlib.h>

inherit BASE;

private string *hints = ({});

// What a player should do next, for each stage from 0 on.
protected void set_hints(string *texts) { hints = texts; }

// How far the player has come.
int query_stage(object player) { return (player->query(P_QUESTS) || ([]))[object_name()]; }

// The hint for the player's stage.
string query_hint(object player) {
    int stage = query_stage(player);
    return stage >= 0 && stage < sizeof(hints) ? hints[stage] : 0;
}

private void set_stage(object player, int stage) {
    player->set(P_QUESTS, (player->query(P_QUESTS) || ([])) + ([ object_name(): stage ]));
}

// Moves the player on to a stage, and never back.
void advance(object player, int stage) {
    if (query_stage(player) == QUEST_DONE || query_stage(player) >= stage) return;
    set_stage(player, stage);
}

// Finishes the quest and pays the reward, once for each player.
void complete(object player) {
    if (!is_player(player) || query_stage(player) == QUEST_DONE) return;
    set_stage(player, QUEST_DONE);
    player->tell(coloured("BOLD", "You have completed the quest \"" + query(P_SHORT) + "\"!")
        + " You gain " + query(P_XP) + " experience and " + pence(query(P_COINS)) + ".");
    player->add_coins(query(P_COINS));
    player->add_xp(query(P_XP));
}
