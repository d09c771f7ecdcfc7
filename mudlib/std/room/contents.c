// Internal: what lies in a room, to and from the room's record, and the tide that takes litter.
//
// An entry is the packer's. It is "own" for a supply or furniture, and has the "place" to which such a monster has
// wandered. It is "placed" if code has cloned the thing into the room while no player was there.
#include <driver_info.h>
#include <keeping.h>
#include <mudlib.h>

inherit "/std/room/supplies";

// From a thing to the time when it came or last changed. The room's own are in here only until the next reset.
private mapping changed_at = ([]);
// The set of monsters that are here and are saved with another room.
private mapping visitors = ([]);
// The entry of each thing that has not changed since it was last packed.
private mapping packed = ([]);
// The entries whose files do not load.
private mapping *waiting = ({});
// Code that places a thing at each start expects the old one to be gone. So a placed thing that has been restored is
// only a stand-in, until a newcomer of its file takes over its state and contents.
private mapping placed = ([]);
private object *stand_ins = ({});
private object *newcomers = ({});
// From each monster that is yet to go back there to the file of a room.
private mapping strays = ([]);
// The evaluation in which create() is running, and whether it has ever got to its end.
private int creating_in = driver_info(DI_EVAL_NUMBER);
private int is_whole;

private int forget_part(object part) {
    // A monster of its own has only wandered off.
    if (living(part) && part->query_supplying_room() == this_object()) return 1;
    m_delete(changed_at, part);
    m_delete(visitors, part);
    m_delete(placed, part);
    stand_ins -= ({ part });
    return 1;
}

int note_kept_change(object part, int change) {
    if (clonep()) return 0;
    store_mark(this_object());
    if (part) m_delete(packed, part);
    else packed = ([]);
    if (!part) return 1;
    if (change == CHANGE_LEFT) return forget_part(part);
    changed_at[part] = time();
    if (living(part) && !(part->query_supplying_room() in ({ 0, this_object() }))) visitors[part] = 1;
    if (change != CHANGE_MADE) return 1;
    if (creating_in == driver_info(DI_EVAL_NUMBER)) {
        add_to_own_furniture(part);
    } else if (!this_interactive() && !sizeof(filter(all_inventory(), #'is_player)) && !(part in query_own_objects())) {
        placed[part] = 1;
        newcomers += ({ part });
    }
    return 1;
}

private object bring_back(mapping entry, object spare, mapping failures, int is_exact = 1) {
    mixed *result = PACKER->unpack_item(entry, this_object(), spare, is_exact, failures);
    waiting += result[1];
    return result[0];
}

// Brings back the entries of the room's own as those of `fresh`, and gives the entries that are left to bring back.
private mapping *match_own(mapping *entries, object *fresh, int is_reset, mapping failures) {
    mapping *others = filter(entries, (: !$1["own"] :));
    foreach (mapping entry: entries - others) {
        object spare = PACKER->find_match(entry, fresh);
        if (spare) {
            fresh[member(fresh, spare)] = 0;
            // After a reset it has again what its create() puts in it.
            int is_changed = entry["since"] && !is_reset;
            if (!bring_back(entry, spare, failures, is_changed)) continue;
            if (is_changed) changed_at[spare] = entry["since"];
            else m_delete(changed_at, spare);
            if (entry["place"]) strays[spare] = entry["place"];
        } else if (!is_whole || is_short_of_supply(entry["file"])) {
            waiting += ({ entry });
        } else {
            others += filter(entry["contents"] || ({}), (: $1["since"] :));
        }
    }
    return others;
}

// `fresh` is what the room has just made for itself, and `missing` how much of that should be gone.
protected void restore_room_contents(mapping *entries, object *fresh, mapping missing, int is_reset) {
    mapping failures = ([]);
    changed_at -= mkmapping(fresh);
    mapping *others = match_own(entries, fresh, is_reset, failures);
    foreach (object ob: fresh - ({ 0 }))
        if (ob && missing[PACKER->file_of(ob)]-- > 0) destruct(ob);
    // What a reset() has cloned by hand is what create() has now made again.
    object *spares = query_own_furniture() & fresh;
    foreach (mapping entry: others) {
        object spare = PACKER->find_match(entry, spares);
        if (spare) spares -= ({ spare });
        object item = bring_back(entry, spare, failures);
        if (!item) continue;
        changed_at[item] = entry["since"] || time();
        if (entry["placed"] && !spare) {
            placed[item] = 1;
            stand_ins += ({ item });
        }
    }
}

// Tries again the entries whose files did not load. `older` were the room's own before it restocked.
protected void restore_waiting_contents(object *older) {
    mapping *entries = map(waiting, (: $1["own"] ? $1 - ([ "place" ]) : $1 + ([ "since": time() ]) :));
    waiting = ({});
    restore_room_contents(entries, query_own_objects() - older, ([]), 0);
}

protected void begin_creating_room() { creating_in = driver_info(DI_EVAL_NUMBER); }

protected void end_creating_room(int has_got_through) {
    creating_in = -1;
    is_whole = has_got_through;
}

protected void send_strays_back() {
    foreach (object monster, string room: strays)
        if (monster) catch(PACKER->put(monster, load_object(room)));
    strays = ([]);
}

private void replace_stand_ins() {
    foreach (object newcomer: newcomers & all_inventory()) {
        object old = newcomer && PACKER->find_twin(newcomer, stand_ins & all_inventory());
        if (!old) continue;
        mapping entry = PACKER->pack_item(old);
        destruct(old);
        bring_back(entry, newcomer, ([]));
    }
    newcomers = ({});
}

private mapping pack_own(object ob) {
    mapping entry = PACKER->pack_item(ob) + ([ "own": 1 ]);
    // Only whether it has changed matters, so the time does not make for a new record.
    if (changed_at[ob]) entry["since"] = 1;
    object room = ob && environment(ob);
    if (room && room != this_object() && !clonep(room)) entry["place"] = object_name(room);
    return entry;
}

private mapping pack_left(object item) {
    mapping entry = PACKER->pack_item(item);
    entry["since"] = changed_at[item];
    if (placed[item]) entry["placed"] = 1;
    return entry;
}

protected mapping *pack_room_contents() {
    if (sizeof(newcomers)) replace_stand_ins();
    object *own = query_own_objects();
    mapping *entries = map(own, (: packed[$1] ||= pack_own($1) :));
    object *others = reverse(all_inventory() - own);
    object *unknown = others - packed;
    mapping *left_behind = ({});
    foreach (object item: unknown - filter(unknown, #'interactive)) {
        if (item && PACKER->is_packable(item)) packed[item] = pack_left(item);
        else left_behind += PACKER->pack(this_object(), ({ item }));
    }
    return entries + map(others & packed, packed) + left_behind + waiting;
}

protected object *query_visiting_monsters() { return m_indices(visitors); }

private int is_litter(object item) { return !item->query(P_FIXED) && PACKER->is_packable(item); }

// For a reset.
protected void sweep_room_litter() {
    if (clonep()) return;
    object *own = query_own_objects();
    object *litter = reverse(filter(all_inventory() - own, #'is_litter));
    litter = sort_array(litter, (: changed_at[$1] > changed_at[$2] :));
    object *taken = litter[..<MOST_LITTER + 1] | filter(litter, (: changed_at[$1] + SECONDS_OF_LITTER <= time() :));
    if (sizeof(taken)) this_object()->announce("The tide takes " + list_objects(taken) + ".");
    foreach (object monster: filter(own, #'living))
        taken += m_indices(filter(monster->query_arrival_times() || ([]), (: $2 + SECONDS_OF_LITTER <= time() :)));
    foreach (object item: taken) destruct(item);
    changed_at -= mkmapping(own);
}
