// The figures of the game: what attributes give, how strong monsters and gear are, and the kinds of damage.
#pragma no_clone

#include <character.h>
#include <mudlib.h>

// The modifiers for each point above 13. Each point below takes as much away.
#define BY_ATTRIBUTE ([ \
    "str": ([ "damage%": 3, "capacity": 4 ]), \
    "int": ([ "spell%": 3, "max_mana%": 3 ]), \
    "wis": ([ "healing%": 4, "max_mana%": 2, "saves": 2 ]), \
    "dex": ([ "hit": 1, "dodge": 1, "max_move%": 2 ]), \
    "con": ([ "max_hp%": 3, "recovery": 3 ]), \
])

// Health, damage and experience, in percent of a normal monster's.
#define STRENGTHS ([ \
    "weak": ({ 50, 80, 50 }), "normal": ({ 100, 100, 100 }), \
    "tough": ({ 170, 115, 200 }), "boss": ({ 550, 130, 800 }), \
])

#define OTHER_DAMAGE_NAMES ([ \
    "lightning": "electric", "drowning": "water", "draining": "disease", "blunt": "bash", \
])

// By the kind of damage, the nouns that other games have for blows, and the verb for each.
#define ATTACKS ([ \
    "bash": ([ "hit": "hits", "pound": "pounds", "blast": "blasts", "crush": "crushes", "suction": "sucks at", \
        "beating": "beats", "charge": "charges", "slap": "slaps", "punch": "punches", "smash": "smashes", \
        "thwack": "thwacks", "peckb": "pecks" ]), \
    "slash": ([ "slice": "slices", "slash": "slashes", "whip": "whips", "claw": "claws", "grep": "rakes", \
        "cleave": "cleaves" ]), \
    "pierce": ([ "stab": "stabs", "bite": "bites", "pierce": "pierces", "scratch": "scratches", "peck": "pecks", \
        "sting": "stings", "chomp": "chomps", "thrust": "skewers" ]), \
    "acid": ([ "digestion": "digests", "acbite": "bites", "slime": "slimes" ]), \
    "energy": ([ "wrath": "smites", "magic": "blasts" ]), \
    "holy": ([ "divine": "smites" ]), \
    "electric": ([ "shbite": "bites", "shock": "shocks" ]), \
    "fire": ([ "flbite": "bites", "flame": "burns" ]), \
    "cold": ([ "frbite": "bites", "chill": "chills" ]), \
    "negative": ([ "drain": "drains" ]), \
])

mapping query_attribute(string name) { return BY_ATTRIBUTE[name]; }

mapping query_monster(int level, string strength) {
    int *scale = STRENGTHS[strength] || raise_error("A monster is \"weak\", \"normal\", \"tough\" or \"boss\".\n");
    level = max(1, min(level, HIGHEST_LEVEL));
    return ([
        P_LEVEL: level,
        P_MAX_HP: (8 + 20 * level) * scale[0] / 100,
        // A blow has the level in it anyway.
        P_DAMAGE: (1 + level * 3 / 2) * scale[1] / 100 - level,
        P_ARMOUR: level / 3,
        P_XP_VALUE: 10 * level * level * scale[2] / 100,
    ]);
}

int query_weapon_damage(int level) { return 3 + level; }

int query_armour(int level) { return 1 + level * 4 / 5; }

string damage_name(string name) { return OTHER_DAMAGE_NAMES[name] || name; }

string *query_attack(string noun) {
    foreach (string type, mapping verbs: ATTACKS)
        if (verbs[noun]) return ({ verbs[noun], type });
    return ({ "hits", "bash" });
}
