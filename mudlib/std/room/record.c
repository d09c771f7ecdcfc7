// Internal: a room's record. It has the kept "state", the "doors" that are not as usual, the "items", how many supplies
// are "missing", the homes of the "visitors" that have wandered in, and when it next "resets". /secure/rooms reads and
// writes it. A clone of a room has no record.
#include <keeping.h>
#include <mudlib.h>
#include <object_info.h>

inherit "/std/room/contents";

// For a set method or a reset() that runs away.
#define TICKS_FOR_A_BUILDER 1000000

// Before create(), which an heir may have replaced. The mark has the room restored, even after an error in that.
private int begin_life() {
    if (!clonep()) store_mark(this_object());
    return ROOM_CREATING;
}

private int phase = begin_life();
// The record as it is in the store, or 0; and whether a thing has come or gone since, which spares comparing them.
private mapping saved;
private int has_surely_changed;
// From restore_room_record() to finish_room_restore().
private mapping restored;
// While create() does not get to its end, it may not have named all that the record has.
private mapping unclaimed;

protected mapping pack_room_doors() { return 0; }

protected void restore_room_doors(mapping states) {}

nomask int query_room_phase() { return clonep() ? 0 : phase; }

int note_kept_change(object part, int change) {
    has_surely_changed ||= (change == CHANGE_CAME || change == CHANGE_LEFT) && phase == ROOM_KEPT && !living(part);
    return ::note_kept_change(part, change);
}

protected void reset() {
    object *older = query_own_objects();
    sweep_room_litter();
    restock_supplies();
    restore_waiting_contents(older);
    mark_changed(this_object());
}

private int is_reset_due(mapping record) { return record["resets"] && record["resets"] <= time(); }

private void restore_fittings(mapping record) {
    catch(restore_state(PACKER->unpack_state(record["state"])); publish, limit TICKS_FOR_A_BUILDER);
    restore_room_doors(record["doors"] || ([]));
}

nomask void restore_room_record(mapping record, int is_whole) {
    if (!is_root(previous_object()) || phase != ROOM_CREATING) return;
    end_creating_room(is_whole);
    saved = record && deep_copy(record - ([ "version" ]));
    restored = record || ([]);
    unclaimed = !is_whole && record;
    if (record) restore_fittings(record);
    int is_due = is_reset_due(restored);
    mapping missing = !is_due && restored["missing"] || ([]);
    restore_room_contents(restored["items"] || ({}), query_own_objects(), missing, is_due);
    if (!is_due && restored["resets"] && restored["resets"] < object_info(this_object(), OI_NEXT_RESET_TIME))
        set_next_reset(restored["resets"] - time());
    phase = ROOM_KEPT;
}

// The rest, which may load other rooms. A reset that was due while the room was not loaded comes now.
nomask void finish_room_restore() {
    if (!is_root(previous_object()) || !restored) return;
    mapping record = restored;
    restored = 0;
    send_strays_back();
    foreach (string home: record["visitors"] || ({})) catch(load_object(home));
    if (is_reset_due(record)) catch(reset(); publish, limit TICKS_FOR_A_BUILDER);
}

private mapping make_record() {
    object *homes = query_visiting_monsters()->query_supplying_room() - ({ 0 });
    mapping record = ([
        "state": PACKER->pack_state(this_object()), "doors": pack_room_doors(), "items": pack_room_contents(),
        "missing": count_missing_supplies(),
        "visitors": map(m_indices(mkmapping(homes)), #'object_name),
    ]);
    if (unclaimed) record += unclaimed & ({ "state", "doors", "missing" });
    record = filter(record, (: sizeof($2) :));
    return sizeof(record) ? record + ([ "resets": object_info(this_object(), OI_NEXT_RESET_TIME) ]) : 0;
}

// Hands `write` the record if it has changed, or 0 if there is no longer anything to keep.
nomask void save_room_record(closure write) {
    if (!is_root(previous_object()) || phase != ROOM_KEPT) return;
    mapping record = make_record();
    if (has_surely_changed || save_value(record) != save_value(saved)) funcall(write, record);
    saved = record;
    has_surely_changed = 0;
}

nomask void send_monsters_home() {
    if (!is_root(previous_object())) return;
    foreach (object monster: query_visiting_monsters() + filter(query_own_objects(), #'living)) {
        object home = monster && monster->query_supplying_room();
        if (home && environment(monster) != home) PACKER->put(monster, home);
    }
}

// From now on nothing that happens here is saved.
nomask void abandon_room_record() {
    if (is_root(previous_object())) phase = ROOM_ABANDONED;
}

void refresh() {
    if (!is_root(previous_object())) return;
    object *older = query_own_objects();
    begin_creating_room();
    ::refresh();
    end_creating_room(1);
    remove_stale_supplies();
    if (unclaimed) restore_fittings(unclaimed);
    unclaimed = 0;
    restore_waiting_contents(older);
    mark_changed(this_object());
}
