// Internal: where a monster is saved. That is with the room that has supplied it, wherever it has wandered. One without
// such a home is not saved, but what it has been given is, with the room where it is.
#include <keeping.h>
#include <mudlib.h>

inherit "/std/living/career";

private object home_room;
private int coins_given;

// For the room that supplies it.
void set_supplying_room() { home_room ||= previous_object(); }

// The room that has supplied it, or 0.
object query_supplying_room() { return home_room; }

int is_kept_elsewhere() { return !!home_room; }

int query_coins_from_others() { return min(coins_given, query(P_COINS)); }

int add_coins(int amount) {
    if (!::add_coins(amount)) return 0;
    // What it has before it is anywhere is its own.
    if (environment() && !is_kept_elsewhere()) {
        coins_given = max(0, coins_given + amount);
        mark_changed(environment(), this_object());
    }
    return 1;
}

private int has_nothing_to_keep() { return !home_room && !coins_given && !sizeof(query_arrival_times()); }

int note_kept_change(object part, int change) {
    int had_nothing = has_nothing_to_keep();
    ::note_kept_change(part, change);
    if (home_room) mark_changed(home_room, this_object());
    return !!home_room || had_nothing && has_nothing_to_keep() && change != CHANGE_LEFT;
}

// The master calls this after a move. True if the places that it has left and entered need not be saved.
int note_kept_move() {
    if (home_room) mark_changed(home_room, this_object());
    return has_nothing_to_keep();
}
