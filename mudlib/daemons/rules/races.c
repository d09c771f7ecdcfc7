// The races that a player can choose. An entry has a "text", and may have a "size", "modifiers", "resistances",
// "affects" that never end, and "also" with other names for it.
#pragma no_clone

#include <character.h>

inherit "/std/rules";

protected void fill() {
    add("human", ([ "text": "Good at nothing in particular, and found everywhere." ]));
    add("elf", ([
        "text": "Quick and clever, but frail. Sees in the dark, and is hard to charm.",
        "size": "small", "modifiers": ([ "int": 2, "dex": 2, "str": -1, "con": -2 ]),
        "resistances": ([ "charm": RESISTANT, "iron": VULNERABLE ]), "affects": ({ "infrared" }),
    ]));
    add("dwarf", ([
        "text": "Hardy and slow. Sees in the dark and shrugs off poison, but swims like an anvil.",
        "modifiers": ([ "con": 2, "wis": 1, "dex": -2, "int": -1 ]),
        "resistances": ([ "poison": RESISTANT, "disease": RESISTANT, "water": VULNERABLE ]),
        "affects": ({ "infrared" }),
    ]));
    add("giant", ([
        "text": "Very strong, and no scholar. Hardly feels heat or cold.",
        "size": "large", "modifiers": ([ "str": 3, "con": 1, "int": -3, "dex": -2 ]),
        "resistances": ([ "fire": RESISTANT, "cold": RESISTANT, "mental": VULNERABLE, "electric": VULNERABLE ]),
    ]));
}
