// Internal: passes on what happens to livings, and loads each system only when it has something to do.
#pragma no_clone

#include <mudlib.h>
#include <society.h>

private void note_death(object victim, object killer) {
    if (is_player(victim)) return;
    object *hunters = !killer ? ({}) : find_object(GROUPS) ? GROUPS->query_group_here(killer) : ({ killer });
    foreach (object hunter: filter(hunters, #'is_player)) QUEST_LOG->note_kill(hunter, victim);
    PETS->note_death(victim);
    if (find_object(GROUPS)) GROUPS->part_from_all(victim);
}

private void see_off(object player) {
    PETS->put_away(player);
    if (find_object(GROUPS)) GROUPS->part_from_all(player);
}

// For /secure/characters: a player leaves the game, perhaps not by choice.
void note_removal(object player) {
    if (is_root(previous_object())) see_off(player);
}

// A living calls this at its "login", "logout" and "die".
void hear(string event, object other) {
    object who = previous_object();
    if (event == "die") return note_death(who, other);
    if (event == "login") return PETS->bring_back(who);
    see_off(who);
}
