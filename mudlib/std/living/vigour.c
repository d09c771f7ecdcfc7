// Mana, movement, positions and lag. The first two are worked out from the clock, so recovering them costs nothing.
#include <character.h>
#include <mudlib.h>
#include <society.h>

inherit "/std/living/affects";

#define SECONDS_TO_FILL 150
#define RECOVERY_BY_POSITION ([ "standing": 100, "sitting": 150, "resting": 200, "sleeping": 300 ])
// What a sleeper, or one who is stunned, can still do.
#define PASSIVE_VERBS ({ "wake", "stand", "sit", "rest", "sleep", "score", "affects", "skills", "kills", "equipment", \
    "inventory", "help", "who", "time", "quests", "wimpy", "title", "group", "gtell", "save", "quit", \
    "where", "version", "socials", "report" })

// From P_MANA and P_MOVE, unless it is full, to what was missing, when that was, and query_recovery() since.
private mapping spent = ([]);
private int lagged_until;

object *query_enemies();

protected void pools_changed() {}

// What it sits or lies on, or 0.
object query_furniture() { return environment() && environment()->find_furniture_under(this_object()); }

// How fast it recovers health and movement, or with P_MANA mana, in percent: 100 standing, and up to 300 asleep. The
// room and its furniture count too.
int query_recovery(string pool = P_HP) {
    int place = environment()
        && environment()->query_recovery_rate(this_object(), pool == P_MANA ? P_MANA_RATE : P_HEALTH_RATE);
    return (RECOVERY_BY_POSITION[query(P_POSITION)] || 100) * max(10, 100 + query_modifier("recovery"))
        * (place || 100) / 10000;
}

// In hundredths of a point, so that frequent changes lose nothing by rounding.
private int missing(string pool, int most) {
    int *entry = spent[pool];
    return entry && max(0, min(100 * most, entry[0] - most * (time() - entry[1]) * entry[2] / SECONDS_TO_FILL));
}

private int level_of(string pool) {
    int most = query("max_" + pool);
    return most - (missing(pool, most) + 99) / 100;
}

private void note_missing(string pool, int hundredths) {
    if (hundredths > 0) spent[pool] = ({ hundredths, time(), query_recovery(pool) });
    else m_delete(spent, pool);
    pools_changed();
}

private int fill_to(string pool, int amount) {
    int most = query("max_" + pool);
    note_missing(pool, min(100 * most, missing(pool, most) + 100 * (level_of(pool) - amount)));
    return amount;
}

// For when the rate of recovery has changed.
private void settle_pools() {
    foreach (string pool: m_indices(spent)) note_missing(pool, missing(pool, query("max_" + pool)));
}

protected mapping pack_pools() { return sizeof(spent) ? ([ "spent": deep_copy(spent) ]) : ([]); }

protected void restore_pools(mapping saved) { spent = saved; }

// Uses up so much of P_MANA or P_MOVE. False, with nothing changed, if there is too little.
int spend(string pool, int amount) {
    int left = query(pool) - amount;
    if (left >= 0 && amount) set(pool, left);
    return left >= 0;
}

// Spells grow stronger with the level at the same cost, so mana grows slowly after the first ten.
private int usual_mana() { return 30 + 3 * query(P_LEVEL) + 7 * min(10, query(P_LEVEL)); }

protected void create() {
    ::create();
    set_query_method(P_MAX_MANA, (: modified("max_mana", $1 || usual_mana()) :));
    set_query_method(P_MAX_MOVE, (: modified("max_move", $1 || 95 + 5 * query(P_LEVEL)) :));
    foreach (string pool: ({ P_MANA, P_MOVE })) {
        set_query_method(pool, (: level_of(pool) :));
        set_set_method(pool, (: fill_to(pool, $1) :));
    }
    set_query_method(P_POSITION, (: $1 || "standing" :));
}

// P_POSITION, or else "stunned" or "fighting".
string query_position_name() {
    if (query(P_POSITION) != "sleeping" && query_modifier("helpless")) return "stunned";
    return sizeof(query_enemies()) ? "fighting" : query(P_POSITION);
}

// P_POSITION, whatever else it is doing.
string query_position() { return query(P_POSITION); }

// Takes one of POSITIONS without a word, on a piece of furniture if one is given and has room.
void set_position(string position, object on = 0) {
    if (!(position in POSITIONS)) raise_error("The positions are " + list_of(POSITIONS) + ".\n");
    if (query_furniture()) query_furniture()->remove_occupant(this_object());
    if (on) on->add_occupant(this_object(), position);
    set(P_POSITION, position);
    settle_pools();
}

// Takes a position and says so. Gives the reason why it cannot, or 0.
string change_position(string position, object on = 0) {
    string former = query(P_POSITION);
    object under = query_furniture();
    if (query_modifier("helpless")) return former == "sleeping" ? "You cannot wake up." : "You are stunned.";
    if ((on || position != "standing") && sizeof(query_enemies())) return "You are in a fight.";
    if (position == former && (on ? on == under : !under || position != "standing"))
        return "You are " + position + " already.";
    if (on && (living(on) || !on->is_furniture())) return "You cannot get comfortable on " + on->the_name() + ".";
    string refusal = on && on->add_occupant(this_object(), position);
    if (refusal) return refusal;
    if (!on && position != "standing" && under && !under->add_occupant(this_object(), position)) on = under;
    string *words = ([
        "standing": ({ "stand", " up" }), "sitting": ({ "sit", former == "standing" ? " down" : " up" }),
        "resting": ({ "settle", " down to rest" }), "sleeping": ({ "fall", " asleep" }),
    ])[position];
    string rest = words[1] + (on ? " " + on->query_place_name() : "") + ".";
    int wakes = former == "sleeping" && position != former;
    tell("You " + (wakes ? "wake and " : "") + words[0] + rest);
    act((wakes ? "wakes and " : "") + words[0] + "s" + rest);
    set_position(position, on);
    return 0;
}

// As change_position(), with the furniture as it is typed: "on the bench", or "" for none.
string request_position(string position, string typed) {
    string name = regreplace(lower_case(typed), "^((up|down)( |$))?((on|in|at) )?", "", 0);
    object on = name != "" && select_object(query_surroundings(), name);
    return name != "" && !on ? "You see nothing like that." : change_position(position, on);
}

void add_affect(string name, int seconds, int level = 1, mapping modifiers = 0) {
    ::add_affect(name, seconds, level, modifiers);
    if (RULES->affect_name(name) == "sleep") set_position("sleeping");
}

// A player wakes when it likes, and a monster at once.
int remove_affect(string name) {
    if (!::remove_affect(name)) return 0;
    if (RULES->affect_name(name) == "sleep" && !is_player(this_object())) set_position("standing");
    return 1;
}

protected void get_up() {
    if (query(P_POSITION) in POSITIONS[1..] && !query_modifier("helpless")) {
        tell("You scramble to your feet.");
        set_position("standing");
    }
}

// Keeps it from commands, skills and moving for so many more seconds. It goes on fighting.
void add_lag(int seconds) { lagged_until = max(time(), lagged_until) + seconds; }

// The seconds of that which are left.
int query_lag() { return max(0, lagged_until - time()); }

// Why it can do nothing just now, or 0.
string judge_action() {
    if (query(P_POSITION) == "sleeping") return "You are asleep. Try to \"wake\".";
    return query_modifier("helpless") ? "You are stunned." : query_lag() && "You cannot move just yet.";
}

// Tells a player why a command is out of the question, if it is. Scripts command their monsters in any state.
protected int is_kept_from(string verb) {
    string refusal = judge_action();
    if (!refusal || verb in PASSIVE_VERBS || !is_player(this_object())) return 0;
    tell(refusal);
    return 1;
}

void travel(object|string destination, string leaving, string arriving, string direction = 0) {
    end_affects_by("move");
    if (direction && (query_modifier("affect:sneak") || query_modifier("affect:invisibility"))) leaving = arriving = 0;
    ::travel(destination, leaving, arriving, direction);
    if (this_object() && sizeof(spent)) settle_pools();
}

// Only a player with a class gets tired, and can always run from a fight.
private int cost_of_step(object room) {
    if (!query(P_CLASS) || !is_player(this_object()) || sizeof(query_enemies())) return 0;
    return query_modifier("affect:flying") ? 1 : room->query_terrain_effort();
}

string walk(string direction, string verb = "leaves") {
    object room = environment();
    string refusal = judge_action();
    if (refusal || !room) return refusal || ::walk(direction, verb);
    int cost = cost_of_step(room);
    if (cost && query(P_MOVE) < cost) return "You are too tired to go on. Try to \"rest\".";
    if (query(P_POSITION) in POSITIONS[1..] && direction in (room->query_exits() || ([]))) change_position("standing");
    refusal = ::walk(direction, verb);
    if (!refusal && cost && this_object()) spend(P_MOVE, cost);
    return refusal;
}

string query_label() {
    string label = ::query_label();
    return label && query(P_POSITION) in POSITIONS[1..] ? label + " (" + query(P_POSITION) + ")" : label;
}
