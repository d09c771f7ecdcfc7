// If-checks on things and on who has them, and the command that changes one.
#include <keeping.h>
#include "../mobprog.h"

inherit MOBPROG_WORDS;

// The last ones are told from the others only by a thing's P_ITEM_TYPE.
#define TYPES "weapon|armor/armour|food/drink|light|container|money|treasure|trash|potion|scroll|wand/staff|furniture|" \
              "fountain|portal|boat|npc_corpse/pc_corpse/corpse|pill|key|clothing|map|gem|jewelry|warp_stone|jukebox"
#define PROGRAMS ({ WAND, "wand", SCROLL, "scroll", POTION, "potion", FURNITURE, "furniture", FOUNTAIN, "fountain", \
                    PORTAL, "portal", CORPSE, "npc_corpse" })

// The flags that are properties.
#define EXTRAS ([ "glow": P_LIGHT, "nopurge": "nopurge", "notake": P_FIXED, "noremove": P_CURSED ])
// The values that are properties, by the type and their number.
#define VALUES ([ \
    "weapon0": P_DAMAGE, "armor0": P_ARMOUR, "food0": P_HEALING, "container0": P_CAPACITY, "money0": P_COINS, \
    "potion0": P_LEVEL, "scroll0": P_LEVEL, "wand0": P_LEVEL, "wand2": P_CHARGES, "food1": P_CHARGES, \
    "furniture0": P_SEATS, "furniture3": P_HEALTH_RATE, "furniture4": P_MANA_RATE, "portal0": P_PASSAGES, \
])
#define FIELDS ([ "short": P_SHORT, "long": P_LONG, "level": P_LEVEL, "cost": P_VALUE ])
// From ROM's word for what a thing changes to our modifier, and the factor between them.
#define APPLIES ([ \
    "hitroll": "hit"; 1, "damroll": "damage"; 1, "magroll": "spell"; 1, "ac": "armour"; -1, "saves": "saves"; -1, \
    "hp": "max_hp"; 1, "mana": "max_mana"; 1, "move": "max_move"; 1, \
    "str": "str"; 1, "int": "int"; 1, "wis": "wis"; 1, "dex": "dex"; 1, "con": "con"; 1, \
])
#define RESISTANCES  ([ "imm": IMMUNE, "res": RESISTANT, "vuln": VULNERABLE ])
#define PENCE_IN_GOLD 100

private mapping applies = APPLIES;
// From a thing to the time when it crumbles.
private mapping doomed = ([]);

protected void create() {
    foreach (string name: ({ "carries", "wears", "upon" })) add_check(name, "anyone kind:obj");
    add_check("has", "anyone " TYPES);
    add_check("uses", "anyone " TYPES);
    add_check("objtype", "any " TYPES);
    foreach (int place: 5) add_check("objval" + place, "thing-or-null =number");
    foreach (string name: ({ "objcost", "objweight", "objcond", "enchant" })) add_check(name, "any =number");
    foreach (string name: ({ "objextra", "objextra2", "objextra3" })) add_check(name, "any name");
    add_command("oset", "thing name|short|long text",
        "thing level|cost|weight|timer|delaffect|value0/v0|value1/v1|value2/v2|value3/v3|value4/v4 0..1000000",
        "thing condition -100..100", "thing extra/extra2/extra3 name",
        "thing wear take|none|weapon/wield|" + implode(EQUIPMENT_SLOTS - ({ "weapon" }), "|"), "thing ed name phrase",
        "thing add " + implode(sort_array(m_indices(applies), #'>), "|") + " -1000..1000",
        "thing apply aff/aff2/shield name", "thing apply imm|res|vuln all|weapon|magic|" DAMAGE_TYPES);
}

private string type_of(object item) {
    string *programs = map(inherit_list(item), (: $1[..<3] :));
    for (int at = 0; at < sizeof(PROGRAMS); at += 2)
        if (PROGRAMS[at] in programs) return PROGRAMS[at + 1];
    if (item->is_lamp()) return "light";
    if (item->query(P_SLOT)) return item->query(P_SLOT) == "weapon" ? "weapon" : "armor";
    if (function_exists("consume", item)) return "food";
    if (item->is_container()) return "container";
    if (item->is_money()) return "money";
    if (item->query("boat")) return "boat";
    return item->query(P_VALUE) ? "treasure" : "trash";
}

private int is_of_type(object item, string type) {
    mixed own = item->query(P_ITEM_TYPE);
    return type == (stringp(own) && place_among(TYPES, own) >= 0
        ? choice_at(TYPES, place_among(TYPES, own)) : type_of(item));
}

// Also within containers, but not what is worn or wielded.
int if_carries(struct run run, object who, string kind) {
    return sizeof(filter(deep_inventory(who) - (who->query_equipment() || ({})), #'matches, kind));
}

int if_wears(struct run run, object who, string kind) {
    return sizeof(filter(who->query_equipment() || ({}), #'matches, kind));
}

int if_upon(struct run run, object who, string kind) { return who->query_furniture() && matches(who->query_furniture(), kind); }

int if_has(struct run run, object who, string type) { return sizeof(filter(deep_inventory(who), #'is_of_type, type)); }

int if_uses(struct run run, object who, string type) {
    return sizeof(filter(who->query_equipment() || ({}), #'is_of_type, type));
}

int if_objtype(struct run run, object item, string type) { return is_of_type(item, type); }

private string value_of(object item, int place) { return VALUES[type_of(item) + place] || "value" + place; }

// A bribe goes into the purse, and leaves only its amount.
int if_objval0(struct run run, object item) { return item ? item->query(value_of(item, 0)) : run.amount; }

int if_objval1(struct run run, object item) { return item ? item->query(value_of(item, 1)) : run.amount / PENCE_IN_GOLD; }

int if_objval2(struct run run, object item) { return item && item->query(value_of(item, 2)); }

int if_objval3(struct run run, object item) { return item && item->query(value_of(item, 3)); }

int if_objval4(struct run run, object item) { return item && item->query(value_of(item, 4)); }

int if_objcost(struct run run, object item) { return item->query(P_VALUE); }

// In tenths of a pound.
int if_objweight(struct run run, object item) { return 10 * item->query_weight(); }

int if_objcond(struct run run, object item) { return 100 - item->query(P_WEAR); }

int if_enchant(struct run run, object item) {
    mapping modifiers = item->query(P_MODIFIERS) || ([]);
    return modifiers["hit"] + modifiers["damage"] - modifiers["armour"];
}

int if_objextra(struct run run, object item, string flag) {
    return EXTRAS[flag] ? !!item->query(EXTRAS[flag]) : is_listed(item, P_EXTRA_FLAGS, flag);
}

int if_objextra2(struct run run, object item, string flag) { return if_objextra(run, item, flag); }

int if_objextra3(struct run run, object item, string flag) { return if_objextra(run, item, flag); }

// One call_out serves all things.
private void crumble() {
    if (sizeof(doomed)) call_out(#'crumble, SECONDS_PER_PULSE);
    foreach (object item: m_indices(filter(doomed, (: $2 <= time() :))) - ({ 0 })) {
        m_delete(doomed, item);
        object holder = environment(item);
        string line = capitalize(item->the_name()) + " crumbles to dust.";
        if (holder && living(holder)) holder->tell(line);
        else if (holder) holder->announce(line);
        if (holder) foreach (object content: all_inventory(item)) PACKER->put(content, holder);
        destruct(item);
    }
}

private void set_doom(object item, int hours) {
    if (hours) doomed[item] = time() + hours * SECONDS_PER_HOUR;
    else m_delete(doomed, item);
    if (find_call_out(#'crumble) < 0) crumble();
}

// They count from 1: the modifiers, the affects and then the resistances, each in alphabetical order.
private void remove_nth_affect(object item, int number) {
    foreach (string property: ({ P_MODIFIERS, P_INNATE, P_RESISTANCES })) {
        mixed all = item->query(property) || ({});
        foreach (string name: sort_array(mappingp(all) ? m_indices(all) : all, #'>))
            if (!--number) item->set(property, all - (mappingp(all) ? ([ name ]) : ({ name })));
    }
}

private void change(object item, string field, int|string value, int|string more) {
    switch (field) {
    case "name":
        return item->set(P_IDS, words_of(lower_case(value)));
    case "weight":
        return item->set(P_WEIGHT, (value + 5) / 10);
    case "condition":
        return item->set(P_WEAR, max(0, min(100, item->query(P_WEAR) - value)));
    case "timer":
        return set_doom(item, value);
    case "extra":
        if (EXTRAS[value]) return item->set(EXTRAS[value], !item->query(EXTRAS[value]));
        return set_listed(item, P_EXTRA_FLAGS, value, !is_listed(item, P_EXTRA_FLAGS, value));
    case "wear":
        if (value == "take") return item->set(P_FIXED, !item->query(P_FIXED));
        return item->set(P_SLOT, value != "none" && value);
    case "ed":
        return item->set(P_SET_DETAILS, (item->query(P_SET_DETAILS) || ([])) + ([ value: more ]));
    case "add":
        int former = (item->query(P_MODIFIERS) || ([]))[applies[value]];
        return set_entry(item, P_MODIFIERS, applies[value], former + more * applies[value, 1]);
    case "apply":
        if (value == "aff") return set_listed(item, P_INNATE, RULES->affect_name(more), 1);
        return set_entry(item, P_RESISTANCES, RULES->damage_name(more), RESISTANCES[value]);
    case "delaffect":
        return remove_nth_affect(item, value);
    }
    item->set(FIELDS[field] || value_of(item, field[<1] - '0'), value);
}

void mob_oset(struct run run, object item, string field, int|string value, int|string more = 0) {
    change(item, field, value, more);
    if (item && environment(item) && living(environment(item))) environment(item)->refresh_modifiers();
}
