// Reads the tables in /daemons/rules, each of which is loaded when it is first needed. See "man rules".
#pragma no_clone

#include <character.h>
#include <mudlib.h>

#define TABLE(name) (RULES "/" name)

mapping query_race(string name) { return TABLE("races")->query_entry(name); }

string *query_races() { return TABLE("races")->query_names(); }

mapping query_class(string name) { return TABLE("classes")->query_entry(name); }

string *query_classes() { return TABLE("classes")->query_names(); }

// Spells are skills that cost mana.
mapping query_skill(string name) { return TABLE("skills")->query_entry(name) || TABLE("spells")->query_entry(name); }

string *query_skills() { return TABLE("skills")->query_names() + TABLE("spells")->query_names(); }

string *query_spells() { return TABLE("spells")->query_names(); }

string skill_name(string name) { return TABLE("spells")->own_name(TABLE("skills")->own_name(name)); }

// The skill that a verb such as "dirt" uses, or 0.
string skill_of_verb(string verb) {
    mapping skill = TABLE("skills")->query_entry(verb);
    return skill && skill["target"] && skill["name"];
}

mapping query_affect(string name) { return TABLE("affects")->query_entry(name); }

string *query_affects() { return TABLE("affects")->query_names(); }

string affect_name(string name) { return TABLE("affects")->own_name(name); }

string damage_name(string name) { return TABLE("figures")->damage_name(name); }

string *query_attack(string noun) { return TABLE("figures")->query_attack(noun); }

mapping query_attribute(string name) { return TABLE("figures")->query_attribute(name); }

mapping query_monster(int level, string strength = "normal") {
    return TABLE("figures")->query_monster(level, strength);
}

int query_weapon_damage(int level) { return TABLE("figures")->query_weapon_damage(level); }

int query_armour(int level) { return TABLE("figures")->query_armour(level); }
