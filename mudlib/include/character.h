// The constants of races, classes, skills and affects. See "man rules" and "man living".
#ifndef CHARACTER_H
#define CHARACTER_H

#include "/include/mudlib.h"

// What to inherit.
#define POTION  "/std/potion"
#define SCROLL  "/std/scroll"
#define TRAINER "/std/trainer"
#define WAND    "/std/wand"

// The tables, and what carries out a skill or a spell.
#define RULES  "/daemons/rules"
#define SKILLS "/daemons/skills"

#define HIGHEST_LEVEL 99

#define ATTRIBUTES        ({ "str", "int", "wis", "dex", "con" })
#define ATTRIBUTE_NAMES   ([ "str": "strength", "int": "intelligence", "wis": "wisdom", "dex": "dexterity", \
                             "con": "constitution" ])
#define USUAL_ATTRIBUTE   13
#define HIGHEST_TRAINED   20
#define HIGHEST_ATTRIBUTE 25

#define SIZES     ({ "tiny", "small", "medium", "large", "huge", "giant" })
#define POSITIONS ({ "standing", "sitting", "resting", "sleeping" })

// Alignments from this are good, and from its negative evil.
#define GOOD_ALIGNMENT 350

// For P_RESISTANCES. A key is a kind of damage, "weapon" for these three, "magic" for all others, or "all".
#define WEAPON_DAMAGE ({ "bash", "pierce", "slash" })
#define IMMUNE        100
#define RESISTANT     33
#define VULNERABLE    (-50)

// The seconds of an affect that lasts until it is removed, and the P_CHARGES of what is never used up.
#define ENDLESS (-1)

// The usual values of P_SLOT, in the order of "equipment". Two things fit in each of the double ones.
#define EQUIPMENT_SLOTS ({ "light", "head", "neck", "body", "about", "arms", "wrist", "hands", "finger", "waist", \
                           "legs", "feet", "shield", "weapon", "hold", "float" })
#define DOUBLE_SLOTS    ({ "finger", "neck", "wrist" })

// Percentages of a skill: after the first lesson, what each further one adds, and the most that lessons give.
#define SKILL_AT_FIRST  65
#define SKILL_BY_LESSON 15
#define SKILL_TAUGHT    95
// That of a monster in the skills of its class, and in its P_TACTICS.
#define SKILL_OF_MONSTERS 75

#endif
