// Race, class and attributes, and the sum of all that modifies a living.
#include <character.h>
#include <mudlib.h>

inherit "/std/living/body";

// How soon a living feels an edit of the rules, or a change in something that it wears.
#define SECONDS_TO_TRUST_TOTALS 60

// From the name of a modifier to its sum; "resist:KIND" and "affect:NAME" are in here too.
private mapping totals;
private int totals_until;
// The equipment that has gone into the totals.
private object *counted = ({});

// Has the modifiers summed up again. Call it after changing those of something that is worn.
void refresh_modifiers() { totals = 0; }

protected mixed changes_modifiers(mixed value) {
    totals = 0;
    return value;
}

protected void add_scaled(mapping sum, mixed modifiers, int percentage = 100, string prefix = "") {
    if (mappingp(modifiers))
        foreach (mixed name, mixed amount: modifiers)
            if (intp(amount)) sum[prefix + name] += amount * percentage / 100;
}

// Adds an entry of the rules, or the properties of an object.
protected void add_source(mapping sum, mapping source, int level) {
    if (!source) return;
    add_scaled(sum, source["modifiers"]);
    add_scaled(sum, source["each_ten_levels"], 10 * level);
    add_scaled(sum, source["resistances"], 100, "resist:");
    if (pointerp(source["affects"]))
        foreach (string name: source["affects"]) sum["affect:" + RULES->affect_name(name)] = level;
}

private int add_properties(mapping sum, object ob) {
    mapping source = ([
        "modifiers": ob->query(P_MODIFIERS), "resistances": ob->query(P_RESISTANCES), "affects": ob->query(P_INNATE),
    ]);
    add_source(sum, source, max(1, query(P_LEVEL)));
    return sizeof(filter(source, (: $2 :)));
}

// The parts that inherit this add affects and skills.
protected void add_modifiers(mapping sum) {
    int level = max(1, query(P_LEVEL));
    if (stringp(query(P_RACE))) add_source(sum, RULES->query_race(query(P_RACE)), level);
    if (stringp(query(P_CLASS))) add_source(sum, RULES->query_class(query(P_CLASS)), level);
    foreach (string name, int value: query(P_ATTRIBUTES) || ([])) sum[name] += value - USUAL_ATTRIBUTE;
    add_properties(sum, this_object());
    counted = filter(query_equipment(), (: add_properties(sum, $1) :));
}

private int attribute_in(mapping sum, string name) {
    return max(3, min(HIGHEST_ATTRIBUTE, USUAL_ATTRIBUTE + sum[name]));
}

private mapping current_totals() {
    foreach (object item: counted)
        if (!item || environment(item) != this_object()) totals = 0;
    if (totals && time() < totals_until) return totals;
    // What is asked while the sum is made sees no modifiers.
    totals = ([]);
    totals_until = time() + SECONDS_TO_TRUST_TOTALS;
    counted = ({});
    mapping sum = ([]);
    add_modifiers(sum);
    foreach (string name: ATTRIBUTES)
        if (sum[name]) add_scaled(sum, RULES->query_attribute(name), 100 * (attribute_in(sum, name) - USUAL_ATTRIBUTE));
    return totals = sum;
}

// The sum of a modifier from its race, class, attributes, skills, affects, equipment and own P_MODIFIERS. The game
// uses "str", "int", "wis", "dex" and "con"; "max_hp", "max_mana", "max_move", "damage", "spell" and "healing", each
// also with "%" after it; "armour" and "capacity"; and in percent "hit", "dodge", "attacks", "saves" and "recovery".
// "drain" is the health lost in three rounds, and "helpless" keeps it from acting. You may add others.
int query_modifier(string name) { return current_totals()[name]; }

// An amount with the modifier of that name, and the one with "%" after it; at least 1.
int modified(string name, int amount) {
    mapping sum = current_totals();
    return max(1, sizeof(sum) ? (amount + sum[name]) * (100 + sum[name + "%"]) / 100 : amount);
}

// "str", "int", "wis", "dex" or "con" with all modifiers, from 3 to 25.
int query_attribute(string name) { return attribute_in(current_totals(), name); }

// An attribute without modifiers: 13 unless it has been set or trained.
int query_base_attribute(string name) { return (query(P_ATTRIBUTES) || ([]))[name] || USUAL_ATTRIBUTE; }

// Sets that.
void set_attribute(string name, int value) {
    if (!(name in ATTRIBUTES)) raise_error("The attributes are " + list_of(ATTRIBUTES) + ".\n");
    set(P_ATTRIBUTES, (query(P_ATTRIBUTES) || ([])) + ([ name: max(3, min(HIGHEST_ATTRIBUTE, value)) ]));
}

// The percentage that it takes off a kind of damage: IMMUNE at most, and below 0 if it is vulnerable.
int query_resistance(string type) {
    mapping sum = current_totals();
    if (!sizeof(sum)) return 0;
    int general = sum["resist:all"];
    int group = !(type in ({ "all", "weapon", "magic", "none" }))
        && sum[type in WEAPON_DAMAGE ? "resist:weapon" : "resist:magic"];
    int own = type != "all" && sum["resist:" + RULES->damage_name(type)];
    // Each takes its part of what the others leave.
    return 100 - max(0, 100 - general) * max(0, 100 - group) * max(0, 100 - own) / 10000;
}

// Its race: "human" for a player who has chosen none, and "unique" for such a monster.
string query_race_name() {
    return stringp(query(P_RACE)) ? query(P_RACE) : is_player(this_object()) ? "human" : "unique";
}

// One of SIZES.
string query_size_name() {
    if (query(P_SIZE) in SIZES) return query(P_SIZE);
    return (RULES->query_race(query_race_name()) || ([]))["size"] || "medium";
}

// "good", "neutral" or "evil".
string query_alignment_name() {
    return query(P_ALIGNMENT) >= GOOD_ALIGNMENT ? "good" : query(P_ALIGNMENT) <= -GOOD_ALIGNMENT ? "evil" : "neutral";
}

// Its name between P_PRETITLE and P_TITLE.
string query_titled_name() {
    string title = query(P_TITLE) || "";
    return (query(P_PRETITLE) ? query(P_PRETITLE) + " " : "") + a_name()
        + (title[0..0] in ({ "", "," }) ? "" : " ") + title;
}

protected void create() {
    ::create();
    totals = 0;
    foreach (string property: ({ P_RACE, P_CLASS, P_ATTRIBUTES, P_MODIFIERS, P_RESISTANCES, P_INNATE }))
        set_set_method(property, #'changes_modifiers);
    set_set_method(P_ALIGNMENT, (: intp($1) ? max(-1000, min(1000, $1)) : $1 :));
    set_query_method(P_CAPACITY, (: $1 + query_modifier("capacity") :));
}

void equip(object item) {
    ::equip(item);
    totals = 0;
}

void unequip(object item) {
    ::unequip(item);
    totals = 0;
}
