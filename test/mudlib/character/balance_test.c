// Simulated fights between players of each class and the monsters of set_level(). Copy it into a domain, and run
// "mudlark test --verbose" on it to see the figures.
#include <character.h>
#include <mudlib.h>

inherit TEST;

#ifndef FIGHTS
#define FIGHTS 8
#endif
#define MAIN_ATTRIBUTES ([ "warrior": "str", "thief": "dex", "mage": "int", "cleric": "wis" ])
// What each tries in a round, in order.
#define MOVES ([ \
    "warrior": ({ "whirlwind", "kick" }), \
    "thief": ({ "backstab", "circle", "trip" }), \
    "mage": ({ "acid blast", "fireball", "lightning bolt", "chill touch", "magic missile" }), \
    "cleric": ({ "harm", "flamestrike", "cause light" }), \
])

private object arena;

int wants_new_world() { return 1; }

private void outfit(object body, string file, string property, int value) {
    object item = clone_object(file);
    item->set(property, value);
    move_object(item, body);
    body->equip(item);
}

private object make_player(string calling, int level) {
    object body = join("test" + (calling || "plain"))->query_body();
    foreach (object item: all_inventory(body)) destruct(item);
    body->set(P_LEVEL, level);
    outfit(body, WEAPON, P_DAMAGE, RULES->query_weapon_damage(level));
    outfit(body, ARMOUR, P_ARMOUR, RULES->query_armour(level));
    if (!calling) return body;
    body->take_class(calling);
    body->set_attribute(MAIN_ATTRIBUTES[calling], min(HIGHEST_TRAINED, USUAL_ATTRIBUTE + level / 2));
    foreach (string skill, int from: RULES->query_class(calling)["skills"])
        if (from <= level) body->set_skill(skill, 85);
    return body;
}

private void play_round(object body, object *party, object monster) {
    foreach (object friend: party)
        foreach (string cure: ({ "heal", "cure critical", "cure serious", "cure light" }))
            if (2 * friend->query(P_HP) < friend->query(P_MAX_HP) && !body->use_skill(cure, friend)) return;
    foreach (string skill: MOVES[body->query(P_CLASS)] || ({}))
        if (!monster || !body->use_skill(skill, monster)) return;
    if (!sizeof(body->query_enemies())) body->attack(monster);
}

// Gives the percentage of fights won with nobody dead, the first player's health lost in percent, and the rounds.
private int *simulate(object *party, string strength) {
    int level = party[0]->query(P_LEVEL), wins, lost, rounds;
    arena ||= clone_object(ROOM);
    arena->set(P_NO_XP, 1);
    foreach (int fight: FIGHTS) {
        foreach (object body: party) {
            move_object(body, arena);
            foreach (string pool: ({ P_HP, P_MANA, P_MOVE })) body->set(pool, body->query("max_" + pool));
        }
        object monster = clone_object(MONSTER);
        monster->set_level(level, strength);
        move_object(monster, arena);
        for (; monster && !sizeof(party - all_inventory(arena)); rounds++) {
            foreach (object body: party) play_round(body, party, monster);
            if (monster) wait(2);
        }
        wins += !monster;
        lost += monster ? 100 : 100 - 100 * party[0]->query(P_HP) / party[0]->query(P_MAX_HP);
        foreach (object thing: filter(all_inventory(arena), (: !is_player($1) :))) destruct(thing);
        foreach (object body: party) move_object(body, load_object(START_ROOM));
        wait(6);
    }
    int *result = ({ 100 * wins / FIGHTS, lost / FIGHTS, rounds / FIGHTS });
    debug_message(sprintf("FIGURES level %2d %-6s %-20s wins %3d%% health lost %3d%% rounds %2d\n", level, strength,
        implode(map(party, (: $1->query(P_CLASS) || "none" :)), "+"), result...));
    return result;
}

private void check_level(int level) {
    mapping players = ([]);
    foreach (string calling: RULES->query_classes()) {
        object body = players[calling] = make_player(calling, level);
        int *normal = simulate(({ body }), "normal");
        assert(normal[0] >= 85 && normal[1] >= 10 && normal[1] <= 60, calling + " against a normal monster");
        assert(simulate(({ body }), "tough")[0] >= 35, calling + " against a tough monster");
        assert(simulate(({ body }), "boss")[0] <= 25, calling + " alone against a boss");
    }
    assert(simulate(map(({ "warrior", "mage", "cleric" }), players), "boss")[0] >= 60, "a group against a boss");
    assert(simulate(({ make_player(0, level) }), "weak")[0] == 100, "no class against a weak monster");
}

void test_level_1() { check_level(1); }

void test_level_5() { check_level(5); }

void test_level_10() { check_level(10); }

void test_level_50() { check_level(50); }
