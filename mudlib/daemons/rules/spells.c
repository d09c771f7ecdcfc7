// The spells. An entry has a "text", its "mana" and a "target": "enemy", "enemies", "friend" (oneself if none is
// named), "friends", "other", "self", "thing" or "door". It may have:
//
//   "damage"   ({ points, and more for each ten levels }), of the kind "type"; "noun" is what does it
//   "heal"     the same for health, and "refresh" for movement
//   "affect"   what it gives for so many "seconds"; with "save", a kind of damage, an enemy may resist it
//   "cures"    the affects that it ends
//   "run"      a closure for anything else, which gets the user, the target and the level
//   "delay"    the seconds until the next skill or spell, if not 2
//   "also"     other names
#pragma no_clone

#include <character.h>

inherit "/std/rules";

#define MAGIC(name) \
    function void(object user, mixed target, int level) { (SKILLS "/magic")->name(user, target, level); }

private void attack(string name, int mana, int points, int by_level, string type, mapping more = ([])) {
    add(name, ([
        "text": "Does " + type + " damage to " + (more["target"] ? "each of your enemies." : "an enemy."),
        "target": "enemy", "mana": mana, "damage": ({ points, by_level }), "type": type,
    ]) + more);
}

private void healing(string name, int mana, int points, int by_level, mapping more = ([])) {
    add(name, ([ "text": "Heals wounds.", "target": "friend", "mana": mana, "heal": ({ points, by_level }) ]) + more);
}

// Its text is that of its affect.
private void boon(string name, int mana, int seconds, mapping more = ([])) {
    add(name, ([ "target": "friend", "mana": mana, "affect": name, "seconds": seconds ]) + more);
}

private void hex(string name, string text, int mana, int seconds, string save, mapping more = ([])) {
    add(name, ([ "text": text, "target": "enemy", "mana": mana, "affect": name, "seconds": seconds, "save": save ])
        + more);
}

private void cure(string name, int mana, string *affects, mapping more = ([])) {
    add(name, ([ "text": "Ends " + list_of(affects) + ".", "target": "friend", "mana": mana, "cures": affects ])
        + more);
}

private void add_attacks() {
    mapping all = ([ "target": "enemies", "delay": 4 ]);
    attack("magic missile", 6, 5, 15, "energy");
    attack("chill touch", 10, 7, 17, "cold", ([
        "text": "Does cold damage, and may weaken.", "affect": "weaken", "seconds": 20, "save": "cold",
    ]));
    attack("burning hands", 12, 8, 17, "fire", ([ "noun": "fan of flame" ]));
    attack("shocking grasp", 13, 9, 18, "electric");
    attack("lightning bolt", 15, 10, 20, "electric");
    attack("colour spray", 18, 10, 18, "light", ([
        "also": ({ "color spray" }), "affect": "blindness", "seconds": 6, "save": "light",
    ]));
    attack("fireball", 25, 16, 26, "fire");
    attack("acid blast", 45, 20, 32, "acid");
    attack("chain lightning", 60, 20, 36, "electric", all);
    attack("energy drain", 35, 10, 20, "negative");
    attack("cause light", 7, 3, 7, "harm", ([ "noun": "touch" ]));
    attack("cause serious", 14, 6, 11, "harm", ([ "noun": "touch" ]));
    attack("cause critical", 20, 9, 14, "harm", ([ "noun": "touch" ]));
    attack("harm", 40, 15, 20, "harm", ([ "noun": "touch" ]));
    attack("flamestrike", 20, 9, 14, "fire");
    attack("call lightning", 25, 10, 16, "electric", all + ([ "noun": "lightning" ]));
    attack("earthquake", 25, 8, 14, "bash", all);
    attack("dispel evil", 20, 10, 20, "holy", ([ "text": "Hurts only the evil.", "only": "evil", "noun": "prayer" ]));
    attack("dispel good", 20, 10, 20, "negative",
        ([ "text": "Hurts only the good.", "only": "good", "noun": "malice" ]));
    attack("demonfire", 35, 14, 22, "negative");
    attack("ray of truth", 35, 14, 22, "holy");
    attack("holy word", 80, 20, 30, "holy", all);
    attack("general purpose", 20, 15, 10, "pierce", ([ "noun": "shot" ]));
    attack("high explosive", 25, 20, 12, "pierce", ([ "noun": "shell" ]));
    foreach (string name, string type: ([ "acid": "acid", "fire": "fire", "frost": "cold", "lightning": "electric" ]))
        attack(name + " breath", 40, 12, 22, type);
    attack("gas breath", 40, 10, 16, "poison", all);
}

private void add_healing() {
    healing("cure light", 8, 8, 10);
    healing("cure serious", 16, 16, 20);
    healing("cure critical", 26, 25, 28);
    healing("heal", 50, 60, 35);
    healing("mass healing", 35, 12, 18, ([ "text": "Heals your whole group.", "target": "friends", "delay": 4 ]));
    add("refresh", ([ "text": "Gives movement back.", "target": "friend", "mana": 10, "refresh": ({ 25, 20 }) ]));
    cure("cure poison", 8, ({ "poison" }));
    cure("cure blindness", 8, ({ "blindness" }));
    cure("cure disease", 15, ({ "plague" }));
    cure("remove curse", 15, ({ "curse" }), ([
        "text": "Ends a curse, and shakes off cursed things.", "run": MAGIC(remove_curse),
    ]));
}

private void add_boons() {
    boon("armor", 10, 600, ([ "also": ({ "armour" }) ]));
    boon("shield", 18, 400);
    boon("stone skin", 30, 400);
    boon("bless", 10, 600);
    boon("sanctuary", 60, 40);
    boon("haste", 30, 120);
    boon("giant strength", 20, 400);
    boon("frenzy", 30, 120);
    boon("protection evil", 10, 600);
    boon("protection good", 10, 600);
    boon("invisibility", 15, 300, ([ "also": ({ "invis" }) ]));
    boon("mass invis", 40, 300, ([ "affect": "invisibility", "target": "friends" ]));
    boon("detect invisibility", 5, 600, ([ "also": ({ "detect invis" }) ]));
    boon("detect hidden", 5, 600);
    boon("infravision", 5, 600, ([ "affect": "infrared" ]));
    boon("fly", 15, 600, ([ "affect": "flying" ]));
}

private void add_hexes() {
    hex("blindness", "Blinds an enemy.", 12, 16, "light");
    hex("poison", "Poisons an enemy.", 12, 36, "poison");
    hex("plague", "Gives an enemy the plague.", 20, 90, "disease");
    hex("curse", "Spoils an enemy's luck.", 15, 120, "negative");
    hex("weaken", "Saps an enemy's strength.", 15, 60, "other");
    hex("slow", "Slows an enemy's blows.", 25, 30, "other");
    hex("faerie fire", "Makes an enemy easy to hit.", 8, 60, 0);
    hex("sleep", "Ends a fight, or avoids one: the enemy sleeps until it is hurt.", 18, 60, "charm", ([
        "is_stealthy": 1, "delay": 4, "run": MAGIC(put_to_sleep),
    ]));
}

private void add_others() {
    add("charm person", ([
        "text": "Makes a monster follow and obey you for a while.", "also": ({ "charm" }), "target": "enemy",
        "mana": 30, "save": "charm", "is_stealthy": 1, "delay": 4, "run": MAGIC(charm),
    ]));
    add("dispel magic", ([
        "text": "Strips an enemy of its affects.", "target": "enemy", "mana": 20, "save": "other", "run": MAGIC(dispel),
    ]));
    add("cancellation", ([ "text": "Ends a friend's affects.", "target": "friend", "mana": 20, "run": MAGIC(dispel) ]));
    add("calm", ([ "text": "Ends the fights around you.", "target": "self", "mana": 40, "run": MAGIC(calm) ]));
    add("identify",
        ([ "text": "Tells what a thing is good for.", "target": "thing", "mana": 10, "run": MAGIC(identify) ]));
    add("know alignment", ([
        "text": "Tells whether somebody is good or evil.", "also": ({ "detect evil", "detect good" }),
        "target": "friend", "mana": 5, "run": MAGIC(know_alignment),
    ]));
    add("word of recall", ([ "text": "Takes you to safety.", "target": "self", "mana": 25, "run": MAGIC(recall) ]));
}

protected void fill() {
    add_attacks();
    add_healing();
    add_boons();
    add_hexes();
    add_others();
}
