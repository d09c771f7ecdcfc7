// Each player's log of errands, for quests that need no file: those of scripts, and those with a time limit or with
// monsters to hunt. "quests" lists them after those of "man quest". Any code can read and change a log.
//
// An entry has an id, which is a number or a text, and these fields:
//
//   "state"   ENTRY_ACTIVE or ENTRY_DONE, of <society.h>
//   "title"   what "quests" shows; without one the entry is hidden
//   "hint"    what to do next
//   "until"   the time() at which its time is up, or 0
//   "hunts"   from the file of a monster to how many must be killed
//   "kills"   from such a file to how many the player's group has killed
//
// An entry is stored under "quest-log/NAME/ID".
#pragma no_clone, no_inherit, no_shadow

#include <keeping.h>
#include <mudlib.h>
#include <society.h>

inherit "/secure/record";

#define MOST_ENTRIES 2000
#define FIELDS       ({ "state", "title", "hint", "until", "hunts", "kills" })

// From a player who has killed something to the ids of the entries with hunts.
private mapping hunting = ([]);

private string prefix_of(object player) {
    if (!is_player(player)) raise_error("Only players have a quest log.\n");
    return "quest-log/" + player->query_name() + "/";
}

private string key_of(object player, int|string id) {
    if (stringp(id) && !regmatch(id, "^[!-~]{1,200}\\z"))
        raise_error("A quest's id is a number, or up to 200 characters without a blank.\n");
    return prefix_of(player) + id;
}

// A copy of an entry, or 0.
mapping query_entry(object player, int|string id) {
    mapping record = read_record(key_of(player, id));
    return record && record & FIELDS;
}

// The ids in a player's log.
mixed *query_ids(object player) {
    string prefix = prefix_of(player);
    return map(map(store_keys(prefix), (: $1[sizeof(prefix)..] :)), (: "" + to_int($1) == $1 ? to_int($1) : $1 :));
}

// ENTRY_ACTIVE, ENTRY_DONE, or 0 without an entry.
int query_entry_state(object player, int|string id) { return (query_entry(player, id) || ([]))["state"]; }

private int is_tally(mixed counts) {
    return !counts || mappingp(counts) && !sizeof(filter(counts, (: !stringp($1) || !intp($2) :)));
}

private int is_sound(mapping entry) {
    return !sizeof(entry - mkmapping(FIELDS)) && entry["state"] in ({ ENTRY_ACTIVE, ENTRY_DONE })
        && intp(entry["until"]) && stringp(entry["title"] || "") && stringp(entry["hint"] || "")
        && is_tally(entry["hunts"]) && is_tally(entry["kills"]);
}

// Changes some fields of an entry. If there is none, it is made, as ENTRY_ACTIVE unless `fields` says otherwise.
void set_entry(object player, int|string id, mapping fields = ([])) {
    FLAGS->check_value(fields);
    mapping entry = query_entry(player, id);
    if (!entry && sizeof(store_keys(prefix_of(player))) >= MOST_ENTRIES)
        raise_error("A quest log has at most " + MOST_ENTRIES + " entries.\n");
    entry = filter((entry || ([ "state": ENTRY_ACTIVE ])) + fields, (: $2 :));
    if (!is_sound(entry)) raise_error("An entry has only the fields that \"man quest_log\" lists, each of its type.\n");
    write_record(key_of(player, id), entry);
    m_delete(hunting, player);
}

// Marks an entry as done, and makes it if need be.
void complete_entry(object player, int|string id) { set_entry(player, id, ([ "state": ENTRY_DONE ])); }

// Removes an entry. False if there is none.
int erase_entry(object player, int|string id) {
    m_delete(hunting, player);
    return query_entry(player, id) && store_delete(key_of(player, id));
}

// Whether an entry has a time limit, and that has passed.
int is_time_up(object player, int|string id) {
    int until = (query_entry(player, id) || ([]))["until"];
    return until && until <= time();
}

// Whether there is an entry, and all that it hunts are killed.
int is_hunt_over(object player, int|string id) {
    mapping entry = query_entry(player, id);
    return entry && !sizeof(filter(entry["hunts"] || ([]), (: (entry["kills"] || ([]))[$1] < $2 :)));
}

private int is_hunt(int|string id, object player) {
    mapping entry = query_entry(player, id);
    return entry["state"] == ENTRY_ACTIVE && !!entry["hunts"];
}

// Counts a monster for the player's hunts. The game calls this for each kill.
void note_kill(object player, object victim) {
    string file = PACKER->file_of(victim);
    foreach (int|string id: hunting[player] ||= with_ample_ticks((: filter(query_ids(player), #'is_hunt, player) :))) {
        mapping entry = query_entry(player, id);
        mapping kills = entry["kills"] ||= ([]);
        if (kills[file] >= entry["hunts"][file] || is_time_up(player, id)) continue;
        kills[file]++;
        write_record(key_of(player, id), entry);
        player->tell(sprintf("%s: %d of %d.", entry["title"] || "Your hunt", kills[file], entry["hunts"][file]));
    }
}

private string describe_entry(mapping entry) {
    if (entry["state"] == ENTRY_DONE) return "Completed.";
    string *parts = entry["hint"] ? ({ entry["hint"] }) : ({});
    foreach (string file, int wanted: entry["hunts"] || ([])) {
        string name;
        catch(name = load_object(file)->a_name());
        int killed = (entry["kills"] || ([]))[file];
        parts += ({ sprintf("%s: %d of %d.", capitalize(name || "something"), killed, wanted) });
    }
    int minutes = (entry["until"] - time() + 59) / 60;
    if (entry["until"])
        parts += ({ minutes < 1 ? "The time is up." : minutes + (minutes > 1 ? " minutes" : " minute") + " left." });
    return sizeof(parts) ? implode(parts, " ") : "Under way.";
}

// A line for each entry that has a title.
string *describe_entries(object player) {
    mapping *entries = filter(map(query_ids(player), (: query_entry(player, $1) :)), (: $1["title"] :));
    return map(entries, (: coloured("BOLD", $1["title"]) + ": " + describe_entry($1) :));
}
