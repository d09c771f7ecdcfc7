// Commands for items and shops. Money is the variable Zeny.
#include <mudlib.h>
#include "../limits.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

// For EQI_HEAD_TOP to EQI_HEAD_LOW. Nothing is worn in the other slots.
#define SLOTS ({ "head", "body", "shield", "weapon", "cloak", "feet", "finger", "finger", "face", "neck" })
#define LAST_SLOT 20

// From the body of a shop that a script has opened to its customer.
private mapping counters = ([]);

protected int is_counter(object body) {
    return body in counters || sizeof(filter(realm.npcs, (: $2.body == body :)));
}

protected object sample_of(string file) {
    object sample = load_object(file);
    if (living(sample) || !function_exists("query_weight", sample)) fail(file + " is no item.");
    return sample;
}

private string counted(string file, int amount) {
    if (amount < 0 || amount > MOST_AT_ONCE) fail("The amount must be from 0 to " + MOST_AT_ONCE + ".");
    return count_of(sample_of(file)->a_name(), max(1, amount));
}

protected object *give(object player, string file, int amount) {
    object *items = ({});
    string goods = counted(file, amount);
    int is_full = 0;
    note_change(player);
    foreach (int round: amount) {
        object item = clone_object(file);
        items += ({ item });
        is_full ||= !player->has_room_for(item);
        move_object(item, is_full ? environment(player) : player);
    }
    if (amount) player->tell("You get " + goods + "." + (is_full ? " What you cannot carry lies at your feet." : ""));
    return items;
}

private void do_delitem(string file, int amount, int id = 0) {
    string goods = counted(file, amount);
    if (!NPC->take_items(subject(id), file, amount)) fail("The player does not have " + goods + ".");
    if (amount) subject(id)->tell("You hand over " + goods + ".");
}

private void do_makeitem(string file, int amount, string room) {
    counted(file, amount);
    foreach (int round: amount) move_object(clone_object(file), load_room(room));
}

protected int do_checkweight(varargs mixed *pairs) {
    if (sizeof(pairs) % 2) fail("checkweight takes pairs of an item and an amount.");
    int weight = 0, count = 0;
    for (int at = 0; at < sizeof(pairs); at += 2) {
        int amount = max(0, as_number(pairs[at + 1]));
        weight += amount * sample_of(file_of("item", pairs[at]))->query_weight();
        count += amount;
    }
    return attached()->can_carry(weight, count);
}

// As Athena's items are named: without an article.
protected string name_of(object item) { return regreplace(item->a_name(), "^(an?|some) ", "", 0); }

private string do_getitemname(int|string id) {
    string file = find_file(frame.script.glossary, "item", id);
    return file ? name_of(sample_of(file)) : "null";
}

protected object equipped(int slot) {
    if (slot < 1 || slot > LAST_SLOT) fail("The game has no equipment slot " + slot + ".");
    if (slot > sizeof(SLOTS)) return 0;
    string *names = slot == 5 ? ({ "cloak", "about" }) : ({ SLOTS[slot - 1] });
    // EQI_ACC_R is the second ring.
    return (filter(attached()->query_equipment(), (: $1->query(P_SLOT) in names :)) + ({ 0, 0 }))[slot == 8];
}

private int do_isequipped(varargs string *files) {
    return !sizeof(files - map(attached()->query_equipment(), #'load_name));
}

private void do_equip(string file) {
    object *items = NPC->find_items(attached(), file);
    if (sizeof(items) && items[0]->query(P_SLOT)) attached()->equip(items[0]);
    note_change(attached());
}

private void do_nude() {
    foreach (object item: attached()->query_equipment()) attached()->unequip(item);
    note_change(attached());
}

private void do_consumeitem(string file) {
    if (!function_exists("consume", sample_of(file))) fail(file + " is nothing to eat or drink.");
    note_change(attached());
    clone_object(file)->consume(attached());
}

private void do_callshop(string name) {
    struct npc shop = npc_named(name);
    object player = attached();
    if (shop.script.kind in ({ "script", "warp" })) fail(name + " is no shop.");
    foreach (object old: m_indices(filter(counters, (: $2 == player :)))) destruct(old);
    object counter = shop.body;
    if (!counter || environment(counter) != environment(player) || !counter->query_wares(player)) {
        counters[counter = clone_object("/languages/athena/figure")] = player;
        counter->set_up(shop.name, "", 0, 0, player);
        move_object(counter, environment(player));
    }
    counter->show_wares(player);
}

protected mapping own_wares() {
    if (run.npc.script.kind != "trader") fail("Only a trader can change its wares.");
    return run.npc.script.wares;
}

protected void define_goods() {
    define("getitem", "Ii?i", (: give(subject($3), $1, $2), 0 :));
    define("delitem", "Ii?i", #'do_delitem);
    define("countitem", "I", (: sizeof(NPC->find_items(attached(), $1)) :));
    define("makeitem", "IiM?iii", #'do_makeitem);
    define("checkweight", "vv*", #'do_checkweight);
    define("getitemname", "v", #'do_getitemname);
    define("consumeitem", "I", #'do_consumeitem);
    define("itemeffect", "I", #'do_consumeitem);

    define("isequipped", "I*", #'do_isequipped);
    define("getequipid", "i", (: equipped($1) ? frame.script.glossary.ids[load_name(equipped($1))] : -1 :));
    define("getequipisequiped", "i", (: !!equipped($1) :));
    define("getequipname", "i", (: equipped($1) ? name_of(equipped($1)) : "" :));
    define("equip", "I", #'do_equip);
    define("nude", "", #'do_nude);

    define("callshop", "s?i", #'do_callshop);
    define("openshop", "?s", (: do_callshop($1 || run.npc.name) :));
    define("sellitem", "I?i",
        function void(string file, varargs int *price) { own_wares()[file] = (price + ({ -1 }))[0]; });
    define("stopselling", "I", (: m_delete(own_wares(), $1), 0 :));
}
