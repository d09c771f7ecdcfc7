// A table of the game's rules. Those in /daemons/rules are yours to edit: races, classes, skills, spells and affects,
// and in figures.c the attributes, monsters and gear. Each says what its entries hold.
//
// After an "update" of a table, everybody plays by it within a minute. Code reads the tables through RULES of
// character.h:
//
//   query_race(name)                An entry, or 0. Also class, skill, affect.
//   query_races()                   All names. Also classes, skills, affects.
//   skill_name(name)                Our name for it. Also affect and damage.
//   query_attack(noun)              ({ "claws", "slash" }) for "claw".
//   query_monster(level, strength)  The properties that set_level() sets.
//   query_weapon_damage(level)      What a fitting weapon adds.
//   query_armour(level)             What all fitting armour gives together.
#include <mudlib.h>

private mapping entries;
private mapping other_names;

// Adds an entry. It gets its "name", and is also found by those in its "also".
protected void add(string name, mapping entry) {
    entries[name] = entry + ([ "name": name ]);
    foreach (string other: entry["also"] || ({})) other_names[other] = name;
}

// Calls add() for each entry.
protected void fill() {}

protected void create() {
    entries = ([]);
    other_names = ([]);
    fill();
}

// Fills the table again. "update" calls this.
void refresh() { create(); }

// The name under which the table has something, whatever its case and with "_" for a blank. One that it lacks is
// tidied in the same way.
string own_name(string name) {
    if (entries[name]) return name;
    name = implode(explode(lower_case(name), "_"), " ");
    return other_names[name] || name;
}

// An entry, or 0. It is the table's own, and must not be changed.
mapping query_entry(string name) { return entries[own_name(name)]; }

// The names of all entries, in order.
string *query_names() { return sort_array(m_indices(entries), #'>); }
