// A careful player, for tests that play for long. It changes the game only by typing. To decide what to type, it reads
// what a person would get from the map, "score" and "look".
#include <mudlib.h>
#include "../estuary.h"

inherit TEST;

#define MOST_TRIES 6

protected object hero;
// What it types to open a fight, and its skills and spells for one, the best first.
private string opening = "kill";
private string *tactics = ({});

protected object body() { return hero->query_body(); }

protected void set_tactics(string first, string *others) {
    opening = first;
    tactics = others;
}

private int percent(string pool) { return 100 * body()->query(pool) / body()->query("max_" + pool); }

private int is_fighting() { return sizeof(body()->query_enemies()); }

protected int has(string item) { return !!present_clone(ESTUARY "/items/" + item, body()); }

private void take_turn() {
    if (percent(P_HP) < 35 && has("physic/cordial")) {
        hero->type("quaff cordial");
        return;
    }
    foreach (string name: tactics) {
        mapping skill = "/daemons/rules"->query_skill(name);
        if (!body()->query_skill_percent(name) || skill["heal"] && percent(P_HP) > 50) continue;
        if (body()->query(P_MANA) < skill["mana"] || body()->query(P_MOVE) < skill["move"]) continue;
        hero->type(skill["mana"] ? "cast " + name : name);
        return;
    }
}

private void fight_on() {
    for (int round = 0; is_fighting(); round++) {
        assert(round < 300, "The fight does not end.");
        take_turn();
        wait(2);
    }
    wait_until((: !body()->judge_action() && !body()->has_affect("blindness") :));
}

// Sleeps until it and its companions are well.
protected void recover() {
    closure is_fit = (: percent(P_HP) > 90 && percent(P_MANA) > 80 && percent(P_MOVE) > 60 :);
    fight_on();
    if (funcall(is_fit)) return;
    hero->type("sleep", "asleep");
    for (int end = time() + 900; !funcall(is_fit) && !is_fighting(); wait(10)) assert(time() < end, "No rest helps.");
    hero->type("stand");
    fight_on();
}

// The first exit of the shortest way.
private string find_way(string from, string goal) {
    mapping first_steps = ([ from: 0 ]);
    string *queue = ({ from });
    for (int at = 0; at < sizeof(queue); at++) {
        foreach (string way, string next: queue[at]->query_exits()) {
            if (next in first_steps) continue;
            first_steps[next] = first_steps[queue[at]] || way;
            if (next == goal) return first_steps[next];
            queue += ({ next });
        }
    }
    raise_error("No way leads to " + goal + ".\n");
}

// Deals with what an exit has answered. A test adds the obstacles of its own area.
protected void clear_way(string answer) {
    if ("too tired" in answer || is_fighting()) recover();
    else fail("Stuck in " + object_name(environment(body())) + ": " + answer);
}

// Walks to a room such as "town/quay".
protected void go(string room) {
    string goal = ESTUARY "/" + room;
    for (int steps = 0; object_name(environment(body())) != goal; steps++) {
        assert(steps < 200, "It does not get to " + room + ".");
        object from = environment(body());
        string answer = hero->type(find_way(object_name(from), goal));
        if (environment(body()) == from) clear_way(answer);
    }
}

// Runs before each fight, and so also after a death.
protected void prepare() { recover(); }

// Kills and robs all of that name in a room. After a death it comes back for more.
protected void clear_out(string room, string name) {
    for (int deaths = 0; deaths < MOST_TRIES; ) {
        prepare();
        go(room);
        object place = environment(body());
        if (!sizeof(filter(all_inventory(place), (: living($1) && $1->id(name) :)))) return;
        if (!is_fighting()) hero->type(opening + " " + name);
        if (!is_fighting()) wait(2);
        fight_on();
        if (environment(body()) != place) deaths++;
        else hero->type("get all from corpse");
    }
    fail("The " + name + " in " + room + " is too strong.");
}

// Buys a thing and puts it to use, if the purse allows.
protected void buy(string name, string verb = 0) {
    if ("You buy" in hero->type("buy " + name) && verb) hero->type(verb + " " + name);
}
