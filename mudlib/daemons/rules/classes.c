// The classes that a player can choose. An entry has a "text" and its "skills", with the level at which each can be
// learnt; those of level 1 come with the class. It may have what a race has, and modifiers for "each_ten_levels".
#pragma no_clone

inherit "/std/rules";

protected void fill() {
    add("warrior", ([
        "text": "Stands in front, takes the blows, and gives more of them than anybody.",
        "also": ({ "fighter" }),
        "modifiers": ([ "str": 2, "max_hp%": 20, "max_mana%": -50 ]),
        "skills": ([
            "kick": 1, "parry": 2, "bash": 3, "rescue": 4, "second attack": 5, "fast healing": 6,
            "enhanced damage": 7, "berserk": 8, "whirlwind": 10, "disarm": 12, "third attack": 20,
        ]),
    ]));
    add("thief", ([
        "text": "Strikes first and from behind, fights dirty, and is seldom where the blow lands.",
        "also": ({ "rogue" }),
        "modifiers": ([ "dex": 3, "max_mana%": -50, "max_move%": 20 ]),
        "skills": ([
            "backstab": 1, "dodge": 1, "sneak": 2, "dirt kicking": 3, "pick lock": 4, "steal": 4, "hide": 5, "trip": 6,
            "envenom": 7, "second attack": 8, "circle": 10, "disarm": 15, "enhanced damage": 22,
        ]),
    ]));
    add("mage", ([
        "text": "Frail, and poor with a weapon, but ends a fight quickly for as long as the mana lasts.",
        "also": ({ "magician" }),
        "modifiers": ([ "int": 3, "max_hp%": -15, "damage%": -35, "max_mana%": 30 ]),
        "skills": ([
            "magic missile": 1, "armor": 2, "detect invisibility": 2, "chill touch": 3, "invisibility": 4,
            "infravision": 4, "sleep": 5, "lightning bolt": 6, "charm person": 7, "meditation": 7, "haste": 8,
            "shield": 9, "fireball": 10, "fly": 11, "identify": 12, "giant strength": 13, "weaken": 14, "slow": 16,
            "dispel magic": 18, "stone skin": 22, "acid blast": 26, "chain lightning": 32,
        ]),
    ]));
    add("cleric", ([
        "text": "Heals and shields friends, and outlasts enemies.",
        "also": ({ "priest" }),
        "modifiers": ([ "wis": 3, "damage%": -10, "max_mana%": 10 ]),
        "skills": ([
            "cure light": 1, "cause light": 1, "armor": 2, "bless": 3, "refresh": 3, "cure poison": 4,
            "cure blindness": 4, "blindness": 5, "cure serious": 6, "meditation": 6, "poison": 7, "flamestrike": 8,
            "mass healing": 9, "sanctuary": 10, "word of recall": 11, "cure disease": 12, "cure critical": 13,
            "curse": 14, "remove curse": 15, "earthquake": 16, "frenzy": 18, "heal": 21, "harm": 24,
        ]),
    ]));
}
