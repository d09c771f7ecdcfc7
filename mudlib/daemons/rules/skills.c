// The skills. One with "modifiers" works by itself, as far as it is known. One with a "target" is used by typing its
// name, or one of its "also". An entry may have all that a spell has (see spells.c), and:
//
//   "move"    the movement that it costs
//   "blow"    its damage, in percent of a blow with the weapon
//   "needs"   "weapon", "fight", or "surprise" for a victim who is in no fight
#pragma no_clone

#include <character.h>

inherit "/std/rules";

#define TRICK(name) \
    function void(object user, mixed target, int level) { (SKILLS "/tricks")->name(user, target, level); }

private void add_passive() {
    add("parry", ([ "text": "Turns some blows aside.", "modifiers": ([ "dodge": 10 ]) ]));
    add("dodge", ([ "text": "Avoids many blows.", "modifiers": ([ "dodge": 20 ]) ]));
    add("second attack", ([ "text": "Often gives a second blow in a round.", "modifiers": ([ "attacks": 35 ]) ]));
    add("third attack", ([ "text": "Gives yet more blows.", "modifiers": ([ "attacks": 25 ]) ]));
    add("enhanced damage", ([ "text": "Puts more weight behind each blow.", "modifiers": ([ "damage%": 15 ]) ]));
    add("fast healing", ([ "text": "Shortens your rests.", "modifiers": ([ "recovery": 50 ]) ]));
    add("meditation", ([ "text": "Shortens your rests.", "modifiers": ([ "recovery": 50 ]) ]));
}

private void add_warlike() {
    // The staff have another "kick", and type "punt".
    add("kick", ([
        "text": "A blow on top of your others.", "also": ({ "punt" }), "target": "enemy", "move": 6, "delay": 4,
        "damage": ({ 3, 10 }), "type": "bash",
    ]));
    add("bash", ([
        "text": "Knocks an enemy down for a round.", "target": "enemy", "move": 12, "delay": 6, "damage": ({ 1, 5 }),
        "type": "bash", "affect": "stunned", "seconds": 3,
    ]));
    add("rescue", ([
        "text": "Draws a friend's enemies on to you.", "target": "other", "move": 5, "run": TRICK(rescue),
    ]));
    add("berserk", ([
        "text": "Trades your guard for harder blows.", "target": "self", "move": 25, "affect": "berserk", "seconds": 40,
    ]));
    add("whirlwind", ([
        "text": "A blow at each of your enemies.", "target": "enemies", "move": 18, "delay": 4, "blow": 90,
        "needs": ({ "weapon", "fight" }),
    ]));
    add("disarm", ([
        "text": "Knocks the weapon from an enemy's hand.", "target": "enemy", "move": 12, "delay": 4,
        "needs": ({ "fight" }), "run": TRICK(disarm),
    ]));
}

private void add_sly() {
    add("backstab", ([
        "text": "Opens a fight with three blows in one.", "also": ({ "bs" }), "target": "enemy", "move": 10,
        "delay": 4, "blow": 300, "needs": ({ "weapon", "surprise" }),
    ]));
    add("circle", ([
        "text": "Gets behind an enemy in the middle of a fight.", "target": "enemy", "move": 15, "delay": 6,
        "blow": 150, "needs": ({ "weapon", "fight" }),
    ]));
    add("dirt kicking", ([
        "text": "Blinds an enemy for some rounds.", "also": ({ "dirt" }), "target": "enemy", "move": 8, "delay": 4,
        "affect": "blindness", "seconds": 10, "noun": "handful of grit",
    ]));
    add("trip", ([
        "text": "Sends an enemy sprawling for a round.", "target": "enemy", "move": 10, "delay": 6,
        "damage": ({ 1, 3 }), "type": "bash", "affect": "stunned", "seconds": 3,
    ]));
    add("envenom", ([
        "text": "A cut that goes on hurting.", "target": "enemy", "move": 12, "delay": 4, "blow": 50,
        "needs": ({ "weapon" }), "affect": "poison", "seconds": 30, "save": "poison", "noun": "poisoned blade",
    ]));
    add("sneak", ([
        "text": "Takes you past those who attack on sight.", "target": "self", "move": 10, "affect": "sneak",
        "seconds": 180,
    ]));
    add("hide", ([
        "text": "Keeps you out of sight while you stay.", "target": "self", "move": 5, "affect": "hide",
        "seconds": 600,
    ]));
    add("pick lock", ([
        "text": "Opens a plain lock without its key.", "also": ({ "picklock" }), "target": "door", "move": 5,
        "delay": 4, "run": TRICK(pick_lock),
    ]));
    add("steal", ([
        "text": "Takes coins from a monster, which attacks if you fail.", "target": "enemy", "move": 5, "delay": 4,
        "needs": ({ "surprise" }), "is_stealthy": 1, "run": TRICK(steal),
    ]));
}

protected void fill() {
    add_passive();
    add_warlike();
    add_sly();
}
