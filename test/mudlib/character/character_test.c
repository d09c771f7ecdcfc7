// Races, classes, skills, affects and rest, as players meet them.
#include <character.h>
#include <mudlib.h>
#include <society.h>

inherit TEST;

private object arena, ada, body;

int wants_new_world() { return 1; }

private object make(string file, object place, mapping properties = ([])) {
    object made = clone_object(file);
    foreach (string property, mixed value: properties) made->set(property, value);
    move_object(made, place);
    return made;
}

// It takes any number of blows, and gives the least back.
private object dummy(mapping properties = ([])) {
    return make(MONSTER, arena, ([ P_SHORT: "a dummy", P_MAX_HP: 5000, P_DAMAGE: -5 ]) + properties);
}

private void become(string calling, int level) {
    body->set(P_LEVEL, level);
    body->take_class(calling);
    foreach (string skill, int from: RULES->query_class(calling)["skills"])
        if (from <= level) body->set_skill(skill, 100);
}

void set_up() {
    ada = join("testada");
    body = ada->query_body();
    move_object(body, arena = clone_object(ROOM));
}

void test_a_class_is_chosen_learnt_and_trained() {
    ada->type("score", "level 1 human", "Health", "30 of 30", "no class yet");
    ada->type("choose", "dwarf", "cleric", "warrior");
    ada->type("choose pirate", "no such race or class");
    ada->type("choose race Dwarf", "You are a dwarf now");
    ada->type("choose warrior", "You are a warrior now");
    ada->type("choose mage", "chosen already: warrior");
    ada->type("score", "level 1 dwarf warrior", "37 of 37", "str 15", "3 to practise, 1 to train");
    ada->type("practise kick", "Nobody here can teach a warrior");
    make("/doc/examples/trainer", arena);
    ada->type("practise bash", "at level 3");
    ada->type("practise fireball", "not for your class");
    ada->type("practise ki", "95%");
    ada->type("practise kick", "Only use");
    ada->type("bash", "yet to learn");
    body->add_xp(500);
    ada->expect("can now teach you bash");
    ada->type("practise bash", "65%");
    ada->type("skills", "kick", "95%", "bash", "65%", "Lessons left");
    ada->type("skills bash", "Knocks an enemy down", "12 movement");
    foreach (int point: 3) ada->type("train str", "Your strength is now " + (16 + point));
    ada->type("train str", "no training left");
    ada->type("title the Unwashed", "You are Testada the Unwashed.");
    ada->type("title " + "x" * 46, "at most 45");
}

void test_spells_cost_mana_which_rest_brings_back() {
    become("mage", 10);
    object target = dummy(([ P_RESISTANCES: ([ "fire": IMMUNE ]) ]));
    int most = body->query(P_MAX_MANA);
    ada->type("cast fireball", "On whom?");
    ada->type("cast 'magic missile' dummy", "You attack the dummy", "Your magic missile hits the dummy (");
    assert_equal(body->query(P_MANA), most - 6);
    ada->type("cast fireb", "as soon as you are ready");
    ada->wait_for("Your fireball hits the dummy, to no effect");
    ada->type("rest", "You are in a fight");
    destruct(target);
    wait(2);
    body->set(P_MANA, 0);
    ada->type("cast armor", "too little mana");
    body->set_skill("meditation", 0);
    body->set(P_MANA, 0);
    wait(15);
    assert_equal(body->query(P_MANA), most / 10);
    body->set(P_MANA, 0);
    ada->type("sleep", "You fall asleep");
    ada->type("look", "You are asleep");
    wait(10);
    assert_equal(body->query(P_MANA), most / 5);
    ada->type("wake", "You wake and stand up");
}

void test_furniture_and_walking() {
    make(FURNITURE, arena, ([ P_SHORT: "a bench" ]));
    ada->type("rest on bench", "to rest on the bench");
    assert_equal(body->query_recovery(), 300);
    ada->type("stand", "You stand up");
    assert_equal(body->query_recovery(), 100);
    ada->go_to(START_ROOM);
    ada->walk("north south");
    assert_equal(body->query(P_MOVE), 100);
    become("thief", 1);
    ada->type("sit");
    ada->type("north", "You stand up");
    assert(body->query(P_MOVE) < body->query(P_MAX_MOVE));
    body->set(P_MOVE, 0);
    ada->type("south", "too tired");
}

void test_affects_work_and_wear_off() {
    body->add_affect("sanctuary", 10);
    assert_equal(body->take_damage(10, 0, "fire"), 5);
    assert_equal(body->query_last_damage_type(), "fire");
    ada->type("affects", "sanctuary (10 seconds)");
    ada->wait_for("The white light fades");
    assert_equal(body->resist(10, "fire"), 10);
    body->add_affect("poison", 200, 10);
    ada->wait_for("The sickness passes");
    assert(body->query(P_HP) < 3, "Poison takes all but the last health.");
    body->add_affect("SC_OWN", ENDLESS, 1, ([ "max_hp": 7 ]));
    assert_equal(body->query(P_MAX_HP), 37);
    body->add_affect("blind", 5);
    ada->type("look", "You are blind");
    body->hurt(100);
    assert_equal(body->query_affects(), ([]));
}

void test_the_invisible_and_the_sleeping() {
    object bob = join("testbob");
    move_object(bob->query_body(), arena);
    become("mage", 30);
    ada->type("cast invis", "You fade from sight");
    assert_lacks(bob->type("look", "Exits"), "Testada");
    bob->query_body()->add_affect("detect_invis", 60);
    bob->type("look", "Testada is here");
    wait(2);
    ada->type("cast magic testbob", "has done you no harm");
    object target = dummy(([ P_RESISTANCES: ([ "charm": -100 ]) ]));
    ada->type("cast invis dummy", "only for players");
    wait_until((: target->has_affect("sleep") || body->use_skill("sleep", target) && 0 :));
    bob->type("look", "dummy (sleeping)");
    bob->type("wake dummy", "cannot wake");
    wait(61);
    assert_equal(target->query(P_POSITION), "standing");
    wait_until((: "too strong-willed" in ada->type("cast charm dummy") :));
    target->set(P_MAX_HP, 100);
    wait_until((: GROUPS->is_charmed(target) || body->use_skill("charm", target) && 0 :));
}

void test_two_warriors_cannot_keep_an_enemy_down() {
    become("warrior", 10);
    object target = dummy();
    ada->type("bash dummy", "affected: stunned");
    assert_equal(target->query_position_name(), "stunned");
    wait(4);
    body->use_skill_freely("bash", target);
    ada->expect("was ready for that");
    assert_equal(target->query_position_name(), "fighting");
}

void test_a_thief() {
    become("thief", 10);
    object target = dummy(([ P_COINS: 100 ]));
    make(THING, arena, ([ P_SHORT: "a pin" ]));
    ada->type("pick up pin");
    ada->type("i", "a pin");
    ada->type("steal from dummy", "You lift");
    assert_equal(target->query(P_COINS) + body->query(P_COINS), 110);
    wait(4);
    ada->type("backstab dummy", "need to wield a weapon");
    body->equip(make(WEAPON, body));
    ada->type("backstab dummy", "Your backstab hits the dummy");
    wait(4);
    ada->type("backstab dummy", "too late for a surprise");
    ada->type("dirt kicking dummy", "affected: blindness");
    destruct(target);
    wait(4);
    object chest = make(CONTAINER, arena, ([ P_SHORT: "a chest" ]));
    call_as(chest, chest, "set_lid", DOOR_LOCKED, "key");
    ada->type("pick lock chest", "beyond any pick");
    chest->set(P_PICKABLE, 1);
    wait(4);
    ada->type("pick lock chest", "gives with a click");
    assert_equal(chest->query_lid_state(), DOOR_CLOSED);
}

void test_equipment_counts_while_it_is_worn() {
    object *rings = map(({ "tin", "iron", "gold" }),
        (: make(ARMOUR, body, ([ P_SHORT: "a " + $1 + " ring", P_SLOT: "finger", P_MODIFIERS: ([ "str": 1 ]) ])) :));
    ada->type("wear all");
    assert_equal(body->query_attribute("str"), 15);
    ada->type("equipment", "Finger", "Finger");
    ada->type("drop all");
    assert_equal(body->query_attribute("str"), 13);
    object axe = make(WEAPON, body, ([ P_SHORT: "an axe", P_MIN_LEVEL: 2, P_CURSED: 1 ]));
    ada->type("wield axe", "must be of level 2");
    body->set(P_LEVEL, 2);
    ada->type("wield axe", "You wield");
    ada->type("remove axe", "cannot let go");
    make(POTION, body, ([ P_SHORT: "a clear potion", P_CASTS: ({ "remove curse", "haste" }) ]));
    ada->type("drink potion", "free of an axe", "slows down");
}

void test_scrolls_and_wands() {
    dummy();
    make(SCROLL, body, ([ P_SHORT: "a scroll", P_CASTS: ({ "identify" }) ]));
    make(WAND, body, ([ P_SHORT: "an ash wand", P_CASTS: ({ "magic missile" }), P_CHARGES: 2 ]));
    ada->type("recite scroll", "On what?");
    ada->type("recite scroll on wand", "magic missile, 2 uses", "crumbles");
    ada->type("zap dummy", "just yet");
    wait(2);
    ada->type("zap ash wand at dummy", "hits the dummy");
    wait(2);
    ada->type("zap", "hits the dummy", "crumbles");
}

void test_kills_are_counted_and_move_the_alignment() {
    object wight = make("/doc/examples/monster", arena);
    ada->type("consider wight", "would probably kill you");
    wight->hurt(1000, body);
    ada->expect("gain 360 experience");
    ada->type("kills", "1", "a bog wight");
    assert_equal(body->count_kills("/doc/examples/monster"), 1);
    assert_equal(body->query(P_ALIGNMENT), 20);
}

void test_every_skill_of_the_rules_works() {
    foreach (string calling: RULES->query_classes())
        foreach (string name, int level: RULES->query_class(calling)["skills"]) assert(RULES->query_skill(name), name);
    body->set(P_LEVEL, 60);
    foreach (string name: RULES->query_skills()) {
        mapping skill = RULES->query_skill(name);
        assert(SKILLS->describe(name), name);
        assert(!skill["affect"] || RULES->query_affect(skill["affect"]), name);
        if (!skill["target"]) continue;
        move_object(body, arena);
        object target = dummy();
        body->equip(body->query_equipped("weapon") || make(WEAPON, body));
        if ("fight" in (skill["needs"] || ({}))) body->attack(target);
        body->clear_affects();
        ada->heard();
        assert_equal(body->use_skill_freely(name, skill["target"] in ({ "self", "friend" }) ? body : target), 0);
        assert(sizeof(ada->heard()) > 5, name + " says nothing");
        // Anything may be in a potion.
        make(POTION, target, ([ P_CASTS: ({ name }) ]))->consume(target);
        destruct(target);
    }
}
