// Commands that look at items and monsters, or refine, sign and lend items; and those that change other NPCs' shops.
//
// No item of the game has slots for cards, is unidentified, or breaks.
#include <mudlib.h>
#include "../limits.h"

virtual inherit "/languages/athena/commands/goods";

// The properties that this gives to single things.
#define REFINED "refined"
#define SIGNER  "signer"
#define EXPIRES "expires"

#define MOST_REFINED 10
// As its first card, this marks an item as signed. The third and fourth then have the halves of the signer's id.
#define SIGNED 254
#define LOCATIONS ([ \
    "weapon": 2, "cloak": 4, "about": 4, "finger": 136, "body": 16, "shield": 32, "feet": 64, "head": 256, "neck": 1, \
])

private int type_of(object item) {
    if (item->query(P_SLOT)) return item->query(P_SLOT) == "weapon" ? 4 : 5;
    return !function_exists("consume", item) ? 3 : item->query(P_HEALING) ? 0 : 2;
}

private int weapon_level(object item) { return type_of(item) == 4 && min(4, 1 + item->query(P_MIN_LEVEL) / 10); }

private int|string do_getiteminfo(int|string id, int type) {
    struct glossary glossary = frame.script.glossary;
    string file = find_file(glossary, "item", id);
    if (!file) return -1;
    object item = sample_of(file);
    switch (type) {
    case 0:  return item->query(P_VALUE);
    case 1:  return item->query(P_VALUE) / 2;
    case 2:  return type_of(item);
    case 4:  return 2;
    case 5:  return LOCATIONS[item->query(P_SLOT)];
    case 6:  return capped(pound() * item->query_weight());
    case 7:  return item->query(P_DAMAGE);
    case 8:  return item->query(P_ARMOUR);
    case 12: return item->query(P_MIN_LEVEL);
    case 13: return weapon_level(item);
    case 42: return glossary.ids[file];
    case 43:
        return (filter(m_indices(glossary.files["item"]), (: stringp($1) && glossary.files["item"][$1] == file :))
            + ({ "" }))[0];
    case 44: return name_of(item);
    }
    return 0;
}

private int|string do_getmonsterinfo(int|string id, int type) {
    string *mob = find_mob(frame.script.glossary, id);
    if (!mob) return type ? -1 : "null";
    object monster = load_object(mob[0]);
    int level = monster->query(P_LEVEL);
    switch (type) {
    case 0:     return name_of(monster);
    case 1:     return level;
    case 2:     return monster->query(P_MAX_HP);
    case 3:     return monster->query(P_XP_VALUE) || 10 * level * level;
    case 4:     return 0;
    case 5..6:  return monster->query(P_DAMAGE);
    case 7:     return monster->query(P_ARMOUR);
    case 9..14: return monster->query_attribute(({ "str", "dex", "con", "int", "dex", "wis" })[type - 9]);
    }
    return -1;
}

private int|string do_strmobinfo(int type, int|string id) {
    if (type < 1 || type > 7 || !find_mob(frame.script.glossary, id)) return type == 1 || type == 2 ? "" : 0;
    return do_getmonsterinfo(id, ({ 0, 0, 1, 2, 4, 3, 4 })[type - 1]);
}

// Each step adds one to a weapon's damage, and every second one to armour.
private void refine(object item, int level) {
    level = max(0, min(level, MOST_REFINED));
    int before = item->query(REFINED);
    if (level == before) return;
    if (type_of(item) == 4) item->customise(P_DAMAGE, item->query(P_DAMAGE) + level - before);
    else item->customise(P_ARMOUR, item->query(P_ARMOUR) + level / 2 - before / 2);
    item->customise(P_SHORT, regreplace(item->a_name(), " \\+[0-9]+$", "", 0) + (level ? " +" + level : ""));
    item->customise(REFINED, level);
}

private void refine_equipped(int slot, int steps) {
    object item = equipped(slot);
    if (!item) return;
    refine(item, item->query(REFINED) + steps);
    attached()->tell("You now have " + item->a_name() + ".");
}

// Sure at first, and less so with each step after the fourth.
private int chance_to_refine(object item) {
    int level = item ? item->query(REFINED) : MOST_REFINED;
    return level < MOST_REFINED && min(100, 145 - 15 * level);
}

private int do_getequiprefinerycnt(varargs int *slots) {
    int sum = 0;
    foreach (int slot: slots) sum += equipped(slot) && equipped(slot)->query(REFINED);
    return sum;
}

private void remove_things(object player, object *items) {
    foreach (object item: items) {
        player->tell("You no longer have " + item->the_name() + ".");
        foreach (object content: all_inventory(item)) move_object(content, player);
        destruct(item);
    }
}

private int do_delequip(int slot) {
    object item = equipped(slot);
    if (!item) return 0;
    remove_things(attached(), ({ item }));
    return 1;
}

private void sign(object item, object signer) {
    item->customise(P_SHORT, signer->a_name() + "'s " + name_of(item));
    item->customise(SIGNER, id_of(signer));
}

private int do_getnameditem(string file, int|string who) {
    object signer = player_for(who);
    if (signer) sign(give(attached(), file, 1)[0], signer);
    return !!signer;
}

private int *cards_of(object item) {
    int id = item && item->query(SIGNER);
    return ({ id && SIGNED, 0, id & 0xffff, id >> 16 });
}

private void do_getitem2(string file, int amount, int is_known, int level, int is_broken, int first, int second,
    int third, int fourth, int id = 0) {
    if (is_broken || first != SIGNED && (first || second || third || fourth)) fail("No item has cards, or is broken.");
    object signer = first && subject(fourth << 16 | third);
    foreach (object item: give(subject(id), file, amount)) {
        if (signer) sign(item, signer);
        refine(item, level);
    }
}

private object *find_alike(string file, int is_known, int level, int is_broken, varargs int *cards) {
    return filter(NPC->find_items(attached(), file), (: is_known && !is_broken && $1->query(REFINED) == level
        && save_value(cards_of($1)) == save_value(cards[..3]) :));
}

private void do_delitem2(string file, int amount, varargs int *traits) {
    object *items = find_alike(file, traits...);
    if (sizeof(items) < amount) fail("The player does not have " + amount + " of that item.");
    remove_things(attached(), items[..max(0, amount) - 1]);
}

// Takes back what has been lent and is due, and sets an alarm for the rest.
protected void collect_rentals(object player) {
    object *lent = player ? filter(deep_inventory(player), (: $1->query(EXPIRES) :)) : ({});
    remove_things(player, filter(lent, (: $1->query(EXPIRES) <= time() :)));
    if (sizeof(lent -= ({ 0 }))) set_alarm(1000 * (min(lent->query(EXPIRES)) - time()), (: collect_rentals(player) :));
}

private void do_rentitem(string file, int seconds) {
    object item = give(attached(), file, 1)[0];
    item->customise(EXPIRES, time() + max(1, seconds));
    item->customise(P_VALUE, 0);
    collect_rentals(attached());
}

// Things that are alike and not in use make one row. What has no number is left out.
private int do_getinventorylist() {
    mapping rows = ([]);
    object *equipment = attached()->query_equipment();
    foreach (object item: reverse(all_inventory(attached()))) {
        int *row = ({ frame.script.glossary.ids[load_name(item)], item in equipment && LOCATIONS[item->query(P_SLOT)],
            item->query(REFINED), item->query(EXPIRES), 1, 0, 0 }) + cards_of(item);
        if (row[0]) (rows[save_value(row)] ||= row + ({ 0, sizeof(rows) }))[<2]++;
    }
    string *columns = words_of("id equip refine expire identify attribute bound card1 card2 card3 card4 amount idx");
    foreach (int at: sizeof(columns)) fill_named("@inventorylist_" + columns[at], map(m_values(rows), (: $1[at] :)));
    fill_named("@inventorylist_count", ({ sizeof(rows) }));
    return sizeof(rows);
}

private int do_checkweight2(struct place items, struct place amounts) {
    mixed *pairs = ({});
    foreach (int at: size_of(items)) pairs += ({ fetch(element(items, at)), fetch(element(amounts, at)) });
    return sizeof(pairs) && size_of(items) == size_of(amounts) && do_checkweight(pairs...);
}

// 0 if there is no such shop.
private struct script shop_named(string name) {
    struct npc shop = realm.npcs[name[..LONGEST_NAME - 1]];
    return shop && !(shop.script.kind in ({ "script", "warp" })) && shop.script;
}

private int do_npcshopadditem(string name, varargs mixed *pairs) {
    if (sizeof(pairs) % 2) fail("Wares are pairs of an item and a price.");
    for (int at = 0; shop_named(name) && at < sizeof(pairs); at += 2)
        shop_named(name).wares[file_of("item", pairs[at])] = as_number(pairs[at + 1]);
    return !!shop_named(name);
}

private int do_npcshopitem(string name, varargs mixed *pairs) {
    if (shop_named(name)) shop_named(name).wares = ([]);
    return do_npcshopadditem(name, pairs...);
}

private int do_npcshopdelitem(string name, varargs string *files) {
    if (shop_named(name)) shop_named(name).wares -= mkmapping(files);
    return !!shop_named(name);
}

private void do_tradertype(int type) {
    if (type != 0 && type != 1) fail("A trader can only take Zeny or cash points.");
    own_wares();
    run.npc.script.wares = ([]);
    run.npc.script.takes_points = type;
}

protected void define_wares() {
    define("getiteminfo", "vi", #'do_getiteminfo);
    define("getitemslots", "v", (: do_getiteminfo($1, 10) :));
    define("getitemlink", "I?a*", (: name_of(sample_of($1)) :));
    define("getmonsterinfo", "vi", #'do_getmonsterinfo);
    define("strmobinfo", "iv", #'do_strmobinfo);
    define("mesmobspawn", "v?s", (: $2 || do_getmonsterinfo($1, 0) :));
    define("getinventorylist", "", #'do_getinventorylist);
    define("checkweight2", "rr", #'do_checkweight2);

    define("getnameditem", "Iv", #'do_getnameditem);
    define("getitem2", "Iiiiiiiii?i", #'do_getitem2);
    define("delitem2", "Iiiiiiiii", #'do_delitem2);
    define("countitem2", "Iiiiiiii", function int(varargs mixed *traits) { return sizeof(find_alike(traits...)); });
    define("rentitem", "Ii", #'do_rentitem);
    define("disable_items", "?i", (: run.guards_items = 1 :));
    define("enable_items", "?i", (: run.guards_items = 0 :));

    define("unequip", "i", (: equipped($1) && attached()->unequip(equipped($1)) :));
    define("delequip", "i", #'do_delequip);
    define("getequiprefinerycnt", "i*", #'do_getequiprefinerycnt);
    define("getequipisenableref", "i", (: !!equipped($1) :));
    define("getequipisidentify", "i", (: !!equipped($1) :));
    define("getequipweaponlv", "i", (: equipped($1) && weapon_level(equipped($1)) :));
    define("getequippercentrefinery", "i?i", (: chance_to_refine(equipped($1)) :));
    define("successrefitem", "i?i", (: refine_equipped($1, $2 || 1) :));
    define("downrefitem", "i?i", (: refine_equipped($1, -($2 || 1)) :));
    define("failedrefitem", "i", #'do_delequip);
    define("getequipcardid", "ii", (: $2 >= 0 && $2 < 4 && cards_of(equipped($1))[$2] :));
    define("getequipcardcnt", "i", (: 0 :));
    define("getbrokenid", "i", (: 0 :));
    define("repair", "i", (: 0 :));
    define("repairall", "", (: 0 :));
    define("getbrokencount", "", (: 0 :));

    define("npcshopitem", "svv*", #'do_npcshopitem);
    define("npcshopadditem", "svv*", #'do_npcshopadditem);
    define("npcshopdelitem", "sI*", #'do_npcshopdelitem);
    define("tradertype", "i", #'do_tradertype);
}
