// Health, levels, fights and kinds of damage. Each heart beat is a round, in which a living strikes its first
// enemy that is here.
#include <character.h>
#include <configuration.h>
#include <mudlib.h>
#include <society.h>

inherit "/std/living/vigour";

#define BEATS_TO_HEAL 3

private object *enemies = ({});
private int beats_at_rest;
private int beats_in_pain;
private string last_damage_type;
// The kind of the damage that take_damage() is handing to hurt().
private string coming_damage_type;

// The health that it has without modifiers, unless P_MAX_HP is set.
protected int usual_health() { return 20 + 10 * query(P_LEVEL); }

protected void create() {
    ::create();
    set_set_method(P_LEVEL, function int(int level) { return changes_modifiers(max(1, min(level, HIGHEST_LEVEL))); });
    set_set_method(P_XP, function int(int xp) { return max(0, xp); });
    set_set_method(P_HP, function int(int hp) { return hp; });
    set_query_method(P_MAX_HP, (: modified("max_hp", $1 || usual_health()) :));
    // Full until it is first hurt, whatever level it is given.
    set_query_method(P_HP, (: $1 ? min($1, query(P_MAX_HP)) : query(P_MAX_HP) :));
    set(P_LEVEL, 1);
    keep(P_HP);
}

// The enemies that are here.
object *query_enemies() {
    enemies -= ({ 0 });
    int spares_players = sizeof(enemies) && is_player(this_object()) && !(environment() && environment()->query(P_PVP));
    return filter(enemies,
        (: environment($1) == environment() && !$1->query(P_HARMLESS) && !(spares_players && is_player($1)) :));
}

// Adds an enemy, as the next to strike if `is_first`. Players' commands use attack().
void add_enemy(object enemy, int is_first = 0) {
    if (is_first) enemies = ({ enemy }) + (enemies - ({ enemy }));
    else if (!(enemy in enemies)) enemies += ({ enemy });
    end_affects_by("fight");
    get_up();
    wake();
}

// Forgets an enemy.
void remove_enemy(object enemy) { enemies -= ({ enemy }); }

// Ends all of its fights, on both sides.
void make_peace() {
    (enemies - ({ 0 }))->remove_enemy(this_object());
    enemies = ({});
}

// Starts a fight without asking whether that is allowed.
void open_fight(object victim) {
    tell("You attack " + victim->the_name() + "!");
    victim->tell(coloured("RED", capitalize(the_name()) + " attacks you!"));
    act("attacks " + victim->the_name() + "!", victim);
    add_enemy(victim, 1);
    victim->add_enemy(this_object());
    emit("attack", victim);
    if (this_object() && victim && find_object(GROUPS)) GROUPS->note_fight(victim);
}

// Why it may not start a fight, or 0.
string judge_attack(object victim) {
    if (!living(victim) || victim == this_object()) return "That would be a one-sided fight.";
    if (environment()->query(P_PEACEFUL)) return "This is no place for a fight.";
    if (victim->query(P_HARMLESS) || is_player(victim) && is_player(this_object()) && !environment()->query(P_PVP))
        return capitalize(victim->the_name()) + " has done you no harm.";
    return find_object(GROUPS) && GROUPS->judge_attack(this_object(), victim);
}

// Starts a fight. Gives the reason why it cannot, or 0.
string attack(object victim) {
    string refusal = judge_attack(victim);
    if (!refusal) open_fight(victim);
    return refusal;
}

// Tries a random exit. False if that fails.
int flee() {
    object room = environment();
    if (judge_action()) {
        tell(judge_action());
        return 0;
    }
    string *ways = filter(m_indices(room->query_exits() || ([])), (: !room->judge_exit($1, this_object()) :));
    if (!sizeof(ways) || !random(4)) {
        tell("You look for a way out, and find none.");
        return 0;
    }
    string direction = ways[random(sizeof(ways))];
    tell("You flee " + direction + "!");
    return !walk(direction, "flees");
}

// The experience that the next level takes.
int query_xp_needed() { return 100 * query(P_LEVEL) * query(P_LEVEL); }

// Runs for each level that experience has brought.
protected void level_gained() {}

// Adds experience, and the levels that it brings.
void add_xp(int amount) {
    set(P_XP, query(P_XP) + amount);
    while (query(P_XP) >= query_xp_needed() && query(P_LEVEL) < HIGHEST_LEVEL) {
        set(P_XP, query(P_XP) - query_xp_needed());
        set(P_LEVEL, query(P_LEVEL) + 1);
        set(P_HP, query(P_MAX_HP));
        tell(coloured("BOLD", "You rise to level " + query(P_LEVEL) + ", and feel the better for it."));
        level_gained();
        publish("level");
    }
}

// Gives health back, up to P_MAX_HP.
void heal(int amount) { set(P_HP, max(1, min(query(P_HP) + amount, query(P_MAX_HP)))); }

// What becomes of it once it has died.
protected void die(object killer) {}

// Takes health away, and kills when none is left.
void hurt(int amount, object attacker = 0) {
    last_damage_type = coming_damage_type;
    coming_damage_type = 0;
    wake();
    if (amount > 0) end_affects_by("wound");
    if (amount > 0 && attacker) get_up();
    if (amount < query(P_HP)) return set(P_HP, query(P_HP) - amount);
    act("dies.");
    make_peace();
    clear_affects();
    send_event(({ this_object() }), "death", this_object(), attacker);
    if (this_object()) emit("death", attacker);
    if (this_object()) die(attacker);
}

// What is left of so much damage of a kind after its resistances.
int resist(int amount, string type) {
    int percentage = query_resistance(type);
    return percentage >= IMMUNE || amount <= 0 ? 0 : max(1, amount * (100 - percentage) / 100);
}

// Like hurt(), for damage of a kind from which resist() has taken its part already.
void wound(int amount, object attacker, string type) {
    coming_damage_type = type;
    hurt(amount, attacker);
}

// Hurts it with a kind of damage, such as "fire", less what it resists. Gives the health that this takes.
int take_damage(int amount, object attacker, string type) {
    amount = resist(amount, type);
    if (amount) wound(amount, attacker, type);
    return amount;
}

// The kind of the damage that it took last; 0 if that came from a plain hurt().
string query_last_damage_type() { return last_damage_type; }

// What its armour and hide take off a blow at most.
int query_protection() {
    int total = query(P_ARMOUR) + query_modifier("armour");
    foreach (object item: query_equipment()) total += item->query(P_ARMOUR);
    return max(0, total);
}

// The kind of damage that its blows do.
string query_blow_type() { return (query_equipped("weapon") || this_object())->query(P_DAMAGE_TYPE) || "bash"; }

// The damage of a blow that lands, before resistances.
int roll_blow(object enemy) {
    int power = modified("damage", query(P_LEVEL) + (query_equipped("weapon") || this_object())->query(P_DAMAGE));
    return max(1, 1 + power / 2 + random(power + 1) - random(enemy->query_protection() + 1));
}

// The percentage of its blows that land on an enemy.
int query_hit_chance(object enemy) {
    int chance = 80 + 4 * (query(P_LEVEL) - enemy->query(P_LEVEL)) + query_modifier("hit")
        - (can_see() && !enemy->is_hidden_from(this_object()) ? 0 : 30);
    return max(20, min(95, chance)) * (100 - min(60, enemy->query_modifier("dodge"))) / 100;
}

// Strikes one blow.
void strike(object enemy) {
    string type = query_blow_type();
    int blow = roll_blow(enemy);
    int lands = random(100) < query_hit_chance(enemy);
    int damage = lands && enemy->resist(blow, type);
    string verb = !lands ? "misses" : (query_equipped("weapon") || this_object())->query(P_ATTACK) || "hits";
    string amount = damage ? " (" + damage + ")." : lands ? ", to no effect." : ".";
    tell("You " + (lands ? "hit " : "miss ") + enemy->the_name() + amount);
    enemy->tell(coloured(damage ? "RED" : "RESET", capitalize(the_name()) + " " + verb + " you" + amount));
    act(verb + " " + enemy->the_name() + ".", enemy);
    enemy->add_enemy(this_object());
    if (damage) enemy->wound(damage, this_object(), type);
}

// Its part of a round: a blow, and more or fewer as the modifier "attacks" has it.
protected void fight_round(object enemy) {
    for (int chance = 100 + query_modifier("attacks"); chance > 0; chance -= 100) {
        if (!this_object() || !enemy || !(enemy in query_enemies())) return;
        if (chance >= 100 || random(100) < chance) strike(enemy);
    }
}

// Poison and the like never take the last point of health.
private void feel_pain() {
    int loss = min(query_modifier("drain"), query(P_HP) - 1);
    if (++beats_in_pain % BEATS_TO_HEAL || loss < 1) return;
    tell(coloured("RED", "You shiver and sweat (" + loss + ")."));
    set(P_HP, query(P_HP) - loss);
}

// Whether the heart should go on beating when there is no fight and no wound.
protected int is_restless() { return 0; }

protected void heart_beat() {
    object *here = environment() ? query_enemies() : ({});
    int is_in_pain = query_modifier("drain") > 0;
    if (is_in_pain) feel_pain();
    if (sizeof(here)) {
        if (query_modifier("helpless")) return;
        get_up();
        if (100 * query(P_HP) < query(P_WIMPY) * query(P_MAX_HP) && flee()) return;
        // A mob that barred the way may have done more than that.
        if (!this_object() || !here[0] || environment(here[0]) != environment()) return;
        fight_round(here[0]);
        if (this_object()) send_event(({ this_object() }), "round", here[0]);
    } else if (is_in_pain || query(P_HP) < query(P_MAX_HP)) {
        if (!is_in_pain && ++beats_at_rest % BEATS_TO_HEAL == 0)
            heal(max(1, (1 + query(P_LEVEL) / 2) * query_recovery() / 100));
    } else if (!is_restless()) {
        configure_object(this_object(), OC_HEART_BEAT, 0);
    }
}

string describe(object viewer) {
    string *states = ({ "close to death", "badly hurt", "hurt", "scratched" });
    int quarter = 4 * query(P_HP) / query(P_MAX_HP);
    return ::describe(viewer) + (quarter < 4 ? "\n" + capitalize(the_name()) + " is " + states[quarter] + "." : "");
}

void on_event(string event, object actor, varargs mixed *arguments) {
    // An old enemy is back.
    if (event == "enter" && actor in enemies) {
        wake();
        actor->add_enemy(this_object());
    }
    ::on_event(event, actor, arguments...);
}
