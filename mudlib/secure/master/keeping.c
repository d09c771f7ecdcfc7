// Sees to it that whatever moves or is destructed is saved, and that a room is loaded as it was saved.
#pragma no_simul_efuns

#include "/include/keeping.h"
#include "/include/mudlib.h"

virtual inherit "/secure/simul/holders";

private int is_kept_room(object ob) { return ob && !clonep(ob) && !!function_exists("query_room_phase", ob); }

// The driver calls this at the end of an evaluation, for each object that was given to store_mark().
protected void save_marked(object ob) {
    if (is_player(ob)) CHARACTERS->write_changes(ob);
    else if (is_kept_room(ob)) ROOMS->save(ob);
    else if (load_name(ob) == DATABASE_NPC) NPCS->write_changes(ob);
}

// The driver calls this after the create() of an object that has been marked while it was loaded, as each room is.
protected void restore_marked(object ob) {
    if (is_kept_room(ob)) ROOMS->restore(ob, 1);
}

// Moves an object within the limits, and marks the holders on both sides.
protected void relocate(object item, object place) {
    object from = environment(item);
    int is_forced = previous_object() == find_object(PACKER);
    string refusal = !is_forced && judge_move(item, place);
    if (refusal) {
        // Or an object that clones itself would go on doing so outside the room.
        if (!from && clonep(item)) destruct(item);
        raise_error(refusal + "\n");
    }
    set_environment(item, place);
    if (living(item) && item->note_kept_move() && (from || is_player(item))) return;
    mark_changed(from, item, CHANGE_LEFT);
    mark_changed(place, item, is_forced ? CHANGE_WITHIN : from ? CHANGE_CAME : CHANGE_MADE);
}

// Before an object is destructed.
protected void note_destruction(object victim) {
    if (is_kept_room(victim)) ROOMS->unload(victim);
    object supplier = living(victim) && victim->query_supplying_room() || environment(victim);
    mixed culprit = previous_object();
    if (is_kept_room(supplier) && (!culprit || is_root(culprit))) supplier->forget_supply(victim);
    if (living(victim) && victim->note_kept_move()) return;
    mark_changed(environment(victim), victim, CHANGE_LEFT);
}
