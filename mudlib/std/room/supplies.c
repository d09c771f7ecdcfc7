// A room's own things and monsters: its supplies, and the furniture that its create() clones into it by hand.
#include <keeping.h>
#include <mudlib.h>

inherit BASE;

// From a file to how many should be here, and to the clones that were made of it.
private mapping wanted = ([]);
private mapping supplied = ([]);
// The furniture, and from a file to how much of it there was. A reset makes no more; the next loading after it does.
private object *furniture = ({});
private mapping furnished = ([]);

protected string file_beside_room(string file) {
    return regreplace(absolute_path(file, absolute_path("..", load_name())), "\\.c$", "", 1);
}

// A monster counts wherever it has wandered, and a thing only while it lies here.
private int is_still_here(object ob) { return ob && (living(ob) || environment(ob) == this_object()); }

protected object *query_own_furniture() { return filter(furniture, #'is_still_here); }

protected object *query_own_objects() {
    object *own = furniture;
    foreach (string file, object *made: supplied) own += made;
    return filter(own, #'is_still_here);
}

private void restock(string file) {
    supplied[file] = filter(supplied[file] || ({}), #'is_still_here);
    while (sizeof(supplied[file]) < wanted[file]) {
        object made = clone_object(file);
        supplied[file] += ({ made });
        if (!clonep()) made->set_supplying_room();
        move_object(made, this_object());
    }
}

// Clones a thing or a monster into the room now, and again at each reset after it has gone.
protected void add_supply(string file, int count = 1) {
    wanted[file_beside_room(file)] = count;
    catch(restock(file_beside_room(file)); publish);
}

// Whether add_supply() or "place" has asked for that file.
int is_supplied_with(string file) { return file in wanted; }

protected int is_short_of_supply(string file) {
    return sizeof(filter(supplied[file] || ({}), #'is_still_here)) < wanted[file];
}

protected void add_to_own_furniture(object ob) {
    if (ob in query_own_objects() || ob->is_kept_elsewhere() || !living(ob) && !PACKER->is_packable(ob)) return;
    furniture += ({ ob });
    furnished[PACKER->file_of(ob)]++;
    ob->set_supplying_room();
}

// For the master. What has been purged does not count as taken, so it is back when the room is next loaded.
void forget_supply(object ob) {
    if (!is_root(previous_object())) return;
    string file = PACKER->file_of(ob);
    if (supplied[file]) supplied[file] -= ({ ob });
    if (ob in furniture) furnished[file]--;
    furniture -= ({ ob });
}

// From a file to how many of it have been taken or killed since the last reset.
protected mapping count_missing_supplies() {
    mapping missing = copy(furnished);
    foreach (string file, object *made: supplied & wanted) missing[file] += min(wanted[file], sizeof(made));
    foreach (object ob: query_own_objects()) missing[PACKER->file_of(ob)]--;
    return filter(missing, (: $2 > 0 :));
}

protected void restock_supplies() {
    foreach (string file: wanted) catch(restock(file); publish);
    furniture = query_own_furniture();
    furnished = ([]);
    foreach (object ob: furniture) furnished[PACKER->file_of(ob)]++;
}

// Removes the supplies that create() no longer asks for. What they were given stays behind.
protected void remove_stale_supplies() {
    foreach (string file, object *made: supplied - wanted) {
        foreach (object stale: filter(made, #'is_still_here)) {
            foreach (object gift: all_inventory(stale) & (stale->query_arrival_times() || ([])))
                PACKER->put(gift, environment(stale) || this_object());
            destruct(stale);
        }
    }
    supplied &= wanted;
}

protected void clear() {
    ::clear();
    wanted = ([]);
}
