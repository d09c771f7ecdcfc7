// The players who are in the game, and their records in the store. "character/NAME" has the kept properties, and the
// keys below it the other parts, so that a step does not write the inventory. Version 1 had all in that one record.
// Version 3 only adds to version 2, so that an older mudlib refuses a character rather than forgetting its class.
#pragma no_clone, no_inherit

#include <clients.h>
#include <configuration.h>
#include <mudlib.h>
#include <rtlimits.h>
#include <society.h>

inherit "/secure/record";

#define VERSION 3
#define PARTS   ({ "items", "place", "scripts", "settings", "kills" })

// By the first letter of the name and then by the name, since a mapping's size is limited.
private mapping online = ([]);

object query_player(string name) { return (online[name[0..0]] || ([]))[name]; }

object *query_players() {
    object *all = ({});
    foreach (string letter, mapping some: online) all += m_values(some) - ({ 0 });
    return all;
}

// For the master. No script can then use up the ticks of the call_outs that save players.
string query_clone_uid() { return "players"; }

private string key_of(string name, string part) { return "character/" + name + (part == "state" ? "" : "/" + part); }

// All parts in one mapping, as version 1 has them.
private mapping read_character(string name) {
    mapping record = read_record(key_of(name, "state"), VERSION) || ([]);
    if (record["version"] > 1)
        foreach (string part: PARTS) record += read_record(key_of(name, part), VERSION) || ([]);
    return record;
}

// Makes the player, who has no connection and no place yet.
object restore(string name) {
    require_root();
    mapping record = with_ample_ticks((: read_character(name) :));
    object player = clone_object(PLAYER);
    configure_object(player, OC_EUID, "player:" + name);
    string error = catch(with_ample_ticks((: player->restore_record(record) :)); publish);
    if (error) {
        destruct(player);
        raise_error(error[1..]);
    }
    online[name[0..0]] ||= ([]);
    online[name[0..0]][name] = player;
    return player;
}

// Has all of a player looked at when this evaluation ends. Changes are saved by themselves: this is only for those
// that nothing has told mark_changed() of.
void save(object player) {
    if (is_player(player)) player->mark_whole_record();
}

void save_all() {
    require_root();
    limited((: map(query_players(), #'save) :));
}

private int is_online(object player) { return is_player(player) && query_player(player->query_name()) == player; }

private void write_parts(object player) {
    if (!is_online(player)) return;
    string name = player->query_name();
    with_ample_ticks((: player->save_record((: write_record(key_of(name, $1), $2, VERSION) :)) :));
}

// For the master. The store writes all that one evaluation saves together or not at all, so a trade cannot tear.
void write_changes(object player) {
    require_root();
    write_parts(player);
}

// Saves a player for the last time, before what it carries is destructed.
void withdraw(object player) {
    if (previous_object() != player) require_root();
    if (!is_online(player)) return;
    save(player);
    write_parts(player);
    // Who has quit or was thrown out needs the password to come back.
    if (interactive(player)) TOKENS->end(player->query_name());
    m_delete(online[player->query_name()[0..0]], player->query_name());
}

// Saves a player and takes it out of the game. A player who cannot be saved stays.
void remove(object player) {
    if (is_root(previous_object())) catch(SOCIETY->note_removal(player); publish);
    withdraw(player);
    if (is_player(player)) with_ample_ticks((: destruct(player) :));
}
