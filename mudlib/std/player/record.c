// Internal: a player's record. It has parts, and those that have changed are written when the evaluation ends.
#include <keeping.h>
#include <mudlib.h>

inherit "/std/player/scripts";
inherit "/std/living/belongings";

#define PARTS ({ "state", "items", "place", "scripts", "settings", "kills" })

// Where the player was last saved.
private string place;
// The set of parts that may have changed, and each as it is in the store, unless it is known to differ.
private mapping marked = ([]);
private mapping saved = ([]);
// The entry of each thing that has not changed since it was last packed.
private mapping packed = ([]);

private int mark_part(string part) {
    marked[part] = 1;
    store_mark(this_object());
    return 1;
}

nomask void mark_whole_record() {
    packed = ([]);
    map(PARTS, #'mark_part);
}

nomask int note_kept_change(object part, int change) {
    m_delete(packed, part);
    if (change != CHANGE_WITHIN) m_delete(saved, "items");
    return mark_part(part ? "items" : "state");
}

nomask int note_kept_move() { return mark_part("place"); }

nomask int is_kept_elsewhere() { return 1; }

protected void save_now() { mark_part("scripts"); }

protected void settings_changed() { mark_part("settings"); }

// Mana and movement go with the place, which each step writes anyway.
protected void pools_changed() { mark_part("place"); }

protected void kills_changed() { mark_part("kills"); }

protected string query_saved_place() { return place; }

private string find_place() {
    object room = environment();
    if (!room || clonep(room)) return place;
    return room->query(P_NO_SAVE) ? query(P_SAVE_POINT) || RECOVERY_ROOM : object_name(room);
}

private mapping make_part(string part) {
    switch (part) {
    case "state": return ([ "state": deep_copy(query_state()) ]);
    case "items": return ([ "items": pack_belongings(packed) ]);
    case "place": return ([ "place": place = find_place() ]) + pack_pools();
    case "kills": return ([ "kills": query_kills() ]);
    case "scripts": return ([ "flags": query_flags(), "classes": query_classes() ]);
    default: return ([ "settings": query_settings() ]);
    }
}

private void save_part(string part, closure write) {
    mapping record = make_part(part);
    int is_needless = part == "kills" && !sizeof(record["kills"]);
    if (!is_needless && (!saved[part] || save_value(record) != save_value(saved[part]))) funcall(write, part, record);
    saved[part] = record;
    m_delete(marked, part);
}

// For /secure/characters: hands `write` the name and the record of each part that has changed.
nomask void save_record(closure write) {
    if (is_root(previous_object())) map(PARTS & marked, #'save_part, write);
}

// For /secure/characters. All parts are then written anew, which converts a record of an older version.
nomask void restore_record(mapping record) {
    if (!is_root(previous_object())) return;
    restore_state(record["state"] || ([]));
    restore_settings(record["settings"] || ([]));
    restore_flags(record["flags"] || ([]));
    restore_classes(record["classes"] || ({}));
    restore_pools(record["spent"] || ([]));
    restore_kills(record["kills"] || ([]));
    place = record["place"];
    unpack(record["items"] || ({}), this_object());
    mark_whole_record();
}

void prepare_destruct() {
    if (!is_root(previous_object())) return;
    CHARACTERS->withdraw(this_object());
    ::prepare_destruct();
}
