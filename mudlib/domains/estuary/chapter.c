// A quest that follows another, and is meant for players of its P_LEVEL. Its hint first says what a player still lacks
// for it, so that "quests" always has one thing to do next. That is advice: it bars nobody.
#include <mudlib.h>

inherit QUEST;

private string previous;
private string hunting;

// The file of the quest that comes before it.
protected void set_previous(string file) { previous = file; }

// What to fight for those whose level is too low, as "the rats in the smokehouse".
protected void set_hunting(string text) { hunting = text; }

string query_hint(object player) {
    if (query_stage(player)) return ::query_hint(player);
    if (previous->query_stage(player) != QUEST_DONE) return "This comes after \"" + previous->query(P_SHORT) + "\".";
    if (!player->query(P_CLASS))
        return "First take up a trade. Ask Mr Pettifer about the register: go northwest from the market, west and north.";
    string hint = ::query_hint(player) + " See your trainer first, and the forge in Cold Lane.";
    if (player->query(P_LEVEL) >= query(P_LEVEL)) return hint;
    return hint + " It is work for level " + query(P_LEVEL) + ": until then, try " + hunting + ".";
}
