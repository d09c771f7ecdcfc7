// If-checks on things and on who has them, and the command that changes one.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define TYPES "weapon|armor/armour|food/drink|light|container|money|treasure|trash"

#define EXTRAS ([ "glow": P_LIGHT, "nopurge": "nopurge", "notake": P_FIXED ])
// What value0 is for each type.
#define VALUES ([ "weapon": P_DAMAGE, "armor": P_ARMOUR, "food": P_HEALING, "container": P_CAPACITY, "money": P_COINS ])

protected void create() {
    add_check("carries", "anyone kind:obj");
    add_check("wears", "anyone kind:obj");
    add_check("has", "anyone " TYPES);
    add_check("uses", "anyone " TYPES);
    add_check("objtype", "any " TYPES);
    add_check("objval0", "thing-or-null =number");
    add_check("objcost", "any =number");
    add_check("objweight", "any =number");
    add_check("objextra", "any glow|nopurge|notake");
    add_command("oset", "thing name|short|long text", "thing level|cost|weight|value0/v0 0..1000000",
        "thing extra glow|nopurge|notake");
}

private string type_of(object item) {
    if (item->query(P_SLOT)) return item->query(P_SLOT) == "weapon" ? "weapon" : "armor";
    if (function_exists("consume", item)) return "food";
    if (item->is_lamp()) return "light";
    if (item->is_container()) return "container";
    if (item->is_money()) return "money";
    return item->query(P_VALUE) ? "treasure" : "trash";
}

// Also within containers, but not what is worn or wielded.
int if_carries(struct run run, object who, string kind) {
    return sizeof(filter(deep_inventory(who) - who->query_equipment(), #'matches, kind));
}

int if_wears(struct run run, object who, string kind) {
    return sizeof(filter(who->query_equipment(), #'matches, kind));
}

int if_has(struct run run, object who, string type) { return type in map(deep_inventory(who), #'type_of); }

int if_uses(struct run run, object who, string type) { return type in map(who->query_equipment(), #'type_of); }

int if_objtype(struct run run, object item, string type) { return type_of(item) == type; }

private string value_of(object item) { return VALUES[type_of(item)] || "value0"; }

// A bribe goes into the purse, and leaves only its amount.
int if_objval0(struct run run, object item) { return item ? item->query(value_of(item)) : run.amount; }

int if_objcost(struct run run, object item) { return item->query(P_VALUE); }

// In tenths of a pound.
int if_objweight(struct run run, object item) { return 10 * item->query_weight(); }

int if_objextra(struct run run, object item, string flag) { return !!item->query(EXTRAS[flag]); }

void mob_oset(struct run run, object item, string field, int|string value) {
    if (field == "name") item->set(P_IDS, words_of(lower_case(value)));
    else if (field == "weight") item->set(P_WEIGHT, (value + 5) / 10);
    else if (field == "value0") item->set(value_of(item), value);
    else if (field == "extra") item->set(EXTRAS[value], !item->query(EXTRAS[value]));
    else item->set(([ "short": P_SHORT, "long": P_LONG, "level": P_LEVEL, "cost": P_VALUE ])[field], value);
}
