// An NPC that a .prog file plays. "help mobprogs" explains the language.
//
// No LPC is needed: such a file can be cloned, placed and given to add_supply() like a monster's. To combine the two,
// inherit this and call set_script() in create().
#include <keeping.h>
#include "/std/mobprog/mobprog.h"

inherit "/std/mobprog/sights";

#define BEATS_PER_PULSE 2

private string enrolled_for;
private int has_spawned;
private int is_restored;
// Half of all mobs take their turn in each beat.
private int beats = random(BEATS_PER_PULSE);
private int was_at_peace;

private void wait_for_hour() { set_timer("hour", SECONDS_TO_HOUR); }

private void adjust_ticking() {
    set_ticking(!has_trigger("random") ? TICK_NEVER : query("update_always") ? TICK_ALWAYS : TICK_NEAR_PLAYERS);
}

// Gives it the triggers of a file, and the description if that has one. The file may be relative to its own.
protected void set_script(string file) {
    string path = absolute_path(file, absolute_path("..", load_name()));
    script = MOBPROGS->query_script(path);
    foreach (string property, mixed value: script.properties || ([]))
        if (!has_spawned || property != P_COINS) set(property, copy(value));
    if (!clonep()) return;
    if (enrolled_for != path) MOBPROGS->enrol(enrolled_for = path);
    foreach (string item: script.gear) add_gear(item);
    if (sizeof(script.range)) set_range(script.range);
    adjust_ticking();
    if (has_trigger("schedule")) wait_for_hour();
    if (!has_spawned && has_trigger("spawn")) set_timer("spawn", 1);
    else has_spawned = 1;
}

protected void create() {
    ::create();
    set(P_SHORT, "a shape in the fog");
    if (file_of(this_object())[<5..] == ".prog") set_script(file_of(this_object()));
}

// A copy of the script that it runs, or 0.
struct script query_script() { return deep_copy(script); }

// For /daemons/mobprogs, when its script has changed. It keeps its place, belongings, wounds and memory.
void reload_script() {
    if (previous_object() != find_object(MOBPROGS)) return;
    mapping state = query_state();
    clear();
    create();
    restore_state(state);
}

void set(string property, mixed value) {
    ::set(property, value);
    if (property == "update_always" && script) adjust_ticking();
}

// Takes it as spawned, without its spawn trigger.
void skip_spawn() {
    has_spawned = 1;
    cancel_timer("spawn");
}

void restore_state(mapping state) {
    ::restore_state(state);
    is_restored = 1;
}

private object *things_at_hand() {
    return filter(all_inventory() + all_inventory(environment()), (: clonep($1) && !living($1) :));
}

// Fires its spawn trigger, unless it has. That happens by itself within a second, and before any other trigger.
void spawn() {
    if (has_spawned || !environment()) return;
    skip_spawn();
    object *before = is_restored ? things_at_hand() : ({});
    run_script(#'fire, "spawn");
    if (!sizeof(before) || !this_object() || !environment()) return;
    // What the trigger made before a restart has been saved.
    foreach (object made: things_at_hand() - before)
        if (made && PACKER->find_twin(made, before)) destruct(made);
}

// Like hurt(), with a type for the damtype trigger.
void suffer(int amount, object attacker, string type) { wound(amount, attacker, type); }

private string type_of_blow(object attacker) {
    string type = query_last_damage_type();
    if (type || attacker == this_object()) return choice_at(DAMAGE_TYPES, place_among(DAMAGE_TYPES, type || "none"));
    return (attacker->query_equipped("weapon") || attacker)->query(P_DAMAGE_TYPE) || "bash";
}

// Fires the speech trigger, for what is said to it alone.
void hear_speech(object speaker, string text) { on_event("whisper", speaker, text); }

// Whether a surrender trigger has fired, which ends its fight with that enemy first.
int accept_surrender(object enemy) {
    struct trigger trigger = has_trigger("surrender") && pick_trigger("surrender", 0);
    if (!trigger) return 0;
    remove_enemy(enemy);
    enemy->remove_enemy(this_object());
    run_script(#'start_trigger, trigger, (<run> actor: enemy));
    return 1;
}

void add_enemy(object enemy, int is_first = 0) {
    was_at_peace = !sizeof(query_enemies());
    ::add_enemy(enemy, is_first);
}

// Whether an exit trigger keeps somebody from leaving.
int bars_exit(object who, string direction) {
    spawn();
    return (has_trigger("exit") || has_trigger("exall")) && run_script(#'fire_exit, who, direction);
}

protected int is_restless() { return sizeof(script && script.range) && query("sentinel") ? 0 : ::is_restless(); }

private int is_busy() { return !query("update_always") && sizeof(query_enemies()); }

// A fight only puts these off.
private void ring_timer(string name, int hour) {
    if (name == "hour" && has_trigger("schedule")) wait_for_hour();
    if (name == "hour") name = "schedule", hour = GAME_HOUR;
    if (!(name in ({ "delay", "schedule" }))) return;
    if (is_busy()) set_timer(name, SECONDS_PER_PULSE, hour);
    else fire(name, 0, hour);
}

protected int react(string event, object actor, mixed *details) {
    spawn();
    if (this_object()) answer_noticed(event, actor);
    if (!this_object() || !actor) return 0;
    switch (event) {
    case "tick":
        if (++beats % BEATS_PER_PULSE == 0 && !is_busy()) fire("random");
        break;
    case "timer":
        if (intp(details[1])) ring_timer(details...);
        break;
    case "enter":
        if (environment(actor) == environment()) fire_greeting(actor);
        break;
    case "warp":
        if (details[1]) fire("entry");
        break;
    case "say":
    case "whisper":
    case "ask":
        return !!fire("speech", actor, plain(details[0]));
    case "talk":
        return !!fire("speech", actor, "hello");
    case "give":
        if (details[0]) fire("give", actor, details[0]);
        break;
    case "pay":
        fire("bribe", actor, details[0]);
        break;
    case "attack":
        if (details[0] == this_object() && was_at_peace) fire("kill", actor);
        break;
    case "hurt":
        fire("damtype", actor, type_of_blow(actor));
        break;
    case "round":
        fire("fight", actor);
        if (this_object()) fire("hpcnt", actor, 100 * query(P_HP) / query(P_MAX_HP));
        break;
    case "death":
        if (actor == this_object()) fire("death", details[0]);
    }
    return 0;
}

protected string locate_error() { return RUNNER->locate(); }
