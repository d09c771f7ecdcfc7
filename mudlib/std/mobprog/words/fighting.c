// Mob commands for fights. They work in peaceful rooms too, but never on somebody who is P_HARMLESS.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define DAMAGE "crowd -1000000..1000000 -1000000..1000000 lethal/kill|safe|percent|" DAMAGE_TYPES "*"

protected void create() {
    foreach (string name: ({ "kill", "hit", "assist", "rescue" })) add_command(name, "who");
    require_living("kill", "hit", "assist", "rescue");
    add_command("peace", "");
    add_command("damage", DAMAGE);
    add_command("damecho", "phrase phrase " DAMAGE);
}

// False if there can be no fight between them.
private int engage(object me, object victim) {
    if (!living(me) || victim in ({ me, master_of(me) }) || victim->query(P_HARMLESS)) return 0;
    if (is_player(master_of(me) || me) && is_player(victim)) return 0;
    if (victim in me->query_enemies()) me->add_enemy(victim, 1);
    else me->open_fight(victim);
    return me && victim && environment(me) == environment(victim);
}

void mob_kill(struct run run, object victim) { engage(run.self, victim); }

void mob_hit(struct run run, object victim) {
    if (engage(run.self, victim)) run.self->strike(victim);
}

void mob_assist(struct run run, object friend) {
    if (friend != run.self && !sizeof(run.self->query_enemies()) && sizeof(friend->query_enemies()))
        engage(run.self, friend->query_enemies()[0]);
}

void mob_rescue(struct run run, object friend) {
    object me = run.self;
    object *enemies = friend->query_enemies() - ({ me });
    if (friend == me || !sizeof(enemies)) return;
    friend->tell(capitalize(me->the_name()) + " rescues you!");
    me->act("rescues " + friend->the_name() + "!", friend);
    foreach (object enemy: enemies) {
        friend->remove_enemy(enemy);
        enemy->remove_enemy(friend);
        enemy->add_enemy(me, 1);
        me->add_enemy(enemy);
    }
}

void mob_peace(struct run run) { (others(run) + ({ run.self }))->make_peace(); }

private string type_among(string *options) { return (options - ({ "lethal", "safe", "percent" }) + ({ "none" }))[0]; }

private int roll(object victim, int least, int most, string *options) {
    int amount = min(least, most) + random(abs(most - least) + 1);
    int health = victim->query(P_HP);
    if ("percent" in options) amount = min(health, amount * victim->query(P_MAX_HP) / 100);
    if (amount > 0) amount = victim->resist(amount, type_among(options));
    // A living with no health left is dead.
    return "lethal" in options ? amount : min(amount, health - 1);
}

private void inflict(struct run run, object victim, int amount, string *options) {
    run.mob->set_recent_amount(amount);
    if (amount < 0) victim->heal(-amount);
    else victim->wound(amount, living(run.self) && run.self, type_among(options));
    if (victim) victim->send_vitals();
}

// Each blow may set off programs that move or destroy anybody.
private int is_in_reach(struct run run, object victim, int most) {
    return run.mob && run.self && victim && environment(victim) == here(run)
        && (most <= 0 || victim == run.self || !victim->query(P_HARMLESS));
}

private object *unspared(struct run run, object *victims, string *options) {
    return "safe" in options && living(run.self) ? victims - group_here(run.self) : victims;
}

void mob_damage(struct run run, object *victims, int least, int most, string *options) {
    foreach (object victim: unspared(run, victims, options))
        if (is_in_reach(run, victim, max(least, most)))
            inflict(run, victim, roll(victim, least, most, options), options);
}

// "$$N" in the script is "$N" here, and stands for each victim in turn.
void mob_damecho(struct run run, string to_victim, string to_room, object *victims, int least, int most,
    string *options) {
    foreach (object victim: unspared(run, victims, options)) {
        if (!is_in_reach(run, victim, max(least, most))) continue;
        int amount = roll(victim, least, most, options);
        closure line = (: capitalize(implode(explode($1, "$N"), victim->the_name())) + " (" + amount + ")" :);
        victim->tell(funcall(line, to_victim));
        environment(victim)->announce(funcall(line, to_room), victim);
        if (amount >= 0) engage(run.self, victim);
        if (is_in_reach(run, victim, amount)) inflict(run, victim, amount, options);
    }
}
