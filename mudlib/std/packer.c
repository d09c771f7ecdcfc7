// Turns things into entries for the store and back, for players, database NPCs and rooms. It has no rights.
//
// An entry is a mapping with the thing's "file", and where they apply its kept "state", whether it is "equipped", the
// time "since" when it has been in its holder, and the entries of its "contents".
#pragma no_clone, no_inherit, no_shadow

#include <keeping.h>
#include <mudlib.h>

// So that an item that runs away does not keep its holder from being saved or restored.
#define TICKS_FOR_A_STATE 10000
#define TICKS_FOR_AN_ITEM 1000000
#define MOST_FAILURES     3

// What to clone for another such thing. Unlike load_name(), this is also right for the mob of a .prog file.
string file_of(object item) { return explode(object_name(item), "#")[0]; }

// Moves a thing that must not be lost, whatever the limits say.
void put(object item, object place) { move_object(item, place); }

private mapping|string copy_state(object ob) {
    mapping state;
    catch(state = ob->query_state(); publish, limit TICKS_FOR_A_STATE);
    if (!sizeof(state)) return 0;
    string text = save_value(state);
    // A struct or a lightweight object can be read only while its program loads. As text, it spoils no record. The
    // oldest save format has no closures.
    if (!regmatch(text, "\\([<*]")) return restore_value(text);
    return regmatch(text, "#[a-z]:") ? save_value(state, 0) : text;
}

// A copy of an object's kept properties that is safe to store, or 0.
mapping|string pack_state(object ob) {
    mapping|string state;
    catch(state = copy_state(ob); publish);
    return state;
}

// The properties that pack_state() has stored.
mapping unpack_state(mapping|string state) { return stringp(state) ? restore_value(state) : state || ([]); }

mapping *pack(object holder, object *items, mapping known = ([]));

// The entry of one thing or monster.
mapping pack_item(object item) {
    mapping entry = ([ "file": file_of(item) ]);
    mapping|string state = pack_state(item);
    if (state) entry["state"] = state;
    if (item && first_inventory(item)) entry["contents"] = pack(item, all_inventory(item));
    return entry;
}

private int is_transient(object item) {
    int says_so;
    catch(says_so = !!item->query(P_TRANSIENT); publish, limit TICKS_FOR_A_STATE);
    return says_so;
}

// Whether it is saved with its holder. What is not, its maker makes again.
int is_packable(object item) { return clonep(item) && !living(item) && !is_transient(item); }

// What has been given to something that is not saved, to lie where that was.
private mapping *pack_gifts(object item) {
    if (item->is_kept_elsewhere()) return ({});
    object *gifts = all_inventory(item) & (item->query_arrival_times() || ([]));
    mapping *entries = map(pack(item, gifts), (: $1 - ([ "equipped" ]) :));
    int coins = item->query_coins_from_others();
    return coins ? entries + ({ ([ "file": COINS, "state": ([ P_COINS: coins ]) ]) }) : entries;
}

// The entries for some of what a holder has, the first to arrive first. `known` has entries by item.
mapping *pack(object holder, object *items, mapping known) {
    object *equipment = living(holder) && holder->query_equipment() || ({});
    mapping gifts = holder->query_arrival_times() || ([]);
    mapping *entries = ({});
    foreach (object item: reverse(copy(items))) {
        if (!item || !known[item] && !is_packable(item)) {
            if (item) entries += pack_gifts(item);
            continue;
        }
        mapping entry = known[item] ||= pack_item(item);
        if (item in equipment) entry = entry + ([ "equipped": 1 ]);
        if (gifts[item]) entry = entry + ([ "since": gifts[item] ]);
        entries += ({ entry });
    }
    return entries;
}

// The first of the objects that is a clone of the entry's file, or 0.
object find_match(mapping entry, object *candidates) {
    foreach (object candidate: candidates)
        if (candidate && file_of(candidate) == entry["file"]) return candidate;
    return 0;
}

// The first of the objects that is a clone of the same file as the item, or 0.
object find_twin(object item, object *candidates) { return find_match(([ "file": file_of(item) ]), candidates); }

private void set_up(object item, mapping entry, object holder) {
    item->restore_state(unpack_state(entry["state"]));
    if (environment(item) != holder) put(item, holder);
    if (!item) return;
    if (entry["since"]) holder->set_arrival_time(item, entry["since"]);
    if (entry["equipped"]) holder->equip(item);
    else if (living(holder)) holder->unequip(item);
}

// Gives the thing without its contents, or 0. `failures` counts by file, so that a crowd of bad ones costs little.
private object rebuild(mapping entry, object holder, object spare, mapping failures) {
    if (failures[entry["file"]] >= MOST_FAILURES) return 0;
    object item = spare;
    mixed error = catch(set_up(item ||= clone_object(entry["file"]), entry, holder); limit TICKS_FOR_AN_ITEM);
    if (!error && item) return item;
    failures[entry["file"]]++;
    destruct(item);
    return 0;
}

// What the holder's create() has put in it is used for the entries. If `is_exact`, the rest of that goes from a thing.
private mapping *fill(object holder, mapping *entries, int is_exact, int depth, mapping failures) {
    object *spares = filter(all_inventory(holder), #'is_packable);
    mapping *waiting = ({});
    for (int at = 0; at < sizeof(entries); at++) {
        object spare = find_match(entries[at], spares);
        if (spare) spares -= ({ spare });
        object item = holder && rebuild(entries[at], holder, spare, failures);
        mapping *contents = entries[at]["contents"] || ({});
        if (!item) waiting += entries[at..at];
        // An older record may go deeper than the limit.
        else if (depth >= DEEPEST_NESTING) entries += contents;
        else if (sizeof(contents) || first_inventory(item))
            waiting += fill(item, contents, is_exact, depth + 1, failures);
    }
    if (is_exact && depth > 1) foreach (object spare: spares) destruct(spare);
    return waiting;
}

// Fills a living that has just been made. Gives the entries whose files do not load, to be tried again later.
mapping *unpack(mapping *entries, object holder) { return fill(holder, entries, 1, 1, ([])); }

// Brings back an entry of a room, as `spare` if that is given. Gives the thing or 0, and the entries that must wait.
mixed *unpack_item(mapping entry, object room, object spare, int is_exact, mapping failures) {
    object item = rebuild(entry, room, spare, failures);
    return ({ item, item ? fill(item, entry["contents"] || ({}), is_exact, 2, failures) : ({ entry }) });
}
