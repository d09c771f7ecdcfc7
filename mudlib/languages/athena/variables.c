// Variables. The prefix of a name gives its scope, and a "$" at its end makes it a string.
#include <mudlib.h>
#include "limits.h"

virtual inherit "/languages/athena/values";

// Names that stand for a property of the attached player.
#define PARAMETERS ({ "Zeny", "Hp", "MaxHp", "BaseLevel", "BaseExp", "NextBaseExp", "Weight", "MaxWeight", "Sex" })

// Of the records in the store. A change of their format raises it, and converts older ones in read_scope().
#define VERSION 1

// From a player to its scope. An entry goes when the player does.
private mapping temporary_scopes = ([]);
private mapping permanent_scopes = ([]);
private mapping unsaved = ([]);

protected int is_parameter(string name) { return name in parameters || name in PARAMETERS; }

// Has a permanent scope or a player saved when the script next waits or ends.
protected void note_change(mixed changed) { unsaved[changed] = 1; }

// In one evaluation, so that a reward and the variable that records it are stored together.
protected void save_changes() {
    foreach (mixed changed: m_indices(unsaved)) {
        if (objectp(changed)) CHARACTERS->save(changed);
        else if (changed && changed.count)
            store_set(changed.key, ([ "version": VERSION, "variables": changed.variables ]));
        else if (changed) store_delete(changed.key);
        m_delete(unsaved, changed);
    }
}

// A record from a newer mudlib is an error, so that it is never overwritten.
private struct scope read_scope(string record_name) {
    string key = realm.folder + "/athena/" + record_name;
    mapping record = store_get(key) || ([ "variables": ([]) ]);
    if (record["version"] > VERSION)
        fail(sprintf("%s has format %d, and this mudlib knows only %d.", key, record["version"], VERSION));
    struct scope scope = (<scope> record["variables"], 0, key);
    foreach (string name, mapping values: scope.variables) scope.count += sizeof(values);
    return scope;
}

protected struct scope temporary_scope(object player) {
    return temporary_scopes[player] || (temporary_scopes[player] = new_scope());
}

protected struct scope permanent_scope(object player) {
    if (!permanent_scopes[player]) m_add(permanent_scopes, player, read_scope("character/" + player->query_name()));
    return permanent_scopes[player];
}

protected string prefix_of(string name) {
    return name == "killedrid" || name == "killerrid" ? "@" : regmatch(name, "^[.@$#']*");
}

protected struct scope scope_of(string prefix) {
    switch (prefix) {
    case ".@": return frame.variables;
    case ".":  return frame.script.variables;
    case "$@": return realm.temporary;
    case "$":  return realm.permanent || (realm.permanent = read_scope("globals"));
    case "@":  return temporary_scope(attached());
    }
    return permanent_scope(attached());
}

// Why a variable cannot have this name, or 0.
protected string judge_variable(string name) {
    if (name[0] == '\'') return name + " is a variable of an instance, and the game has no instances.";
    return sizeof(name) > LONGEST_VARIABLE ? name + " is longer than " + LONGEST_VARIABLE + " characters." : 0;
}

protected struct place locate(string prefix, string name, int index) {
    if (index < 0) fail(name + " has no element " + index + ".");
    return (<place> prefix == "" && is_parameter(name) ? 0 : scope_of(prefix), name, index);
}

// A variable of a player's that the engine keeps for itself. Its name has brackets, so that no script can spell it.
protected struct place own_variable(object player, string name, int index = 0) {
    return (<place> name[0] == '@' ? temporary_scope(player) : permanent_scope(player), name, index);
}

// What a pound weighs for scripts.
protected int pound() { return frame.script.glossary.constants["WEIGHT_OF_A_POUND"] || 10; }

protected int read_parameter(object player, string name) {
    if (parameters[name]) return funcall(parameters[name][0], player);
    switch (name) {
    case "Zeny":        return player->query(P_COINS);
    case "Hp":          return player->query(P_HP);
    case "MaxHp":       return player->query(P_MAX_HP);
    case "BaseLevel":   return player->query(P_LEVEL);
    case "BaseExp":     return player->query(P_XP);
    case "NextBaseExp": return player->query_xp_needed();
    case "Weight":      return pound() * player->query_load();
    case "MaxWeight":   return pound() * player->query(P_CAPACITY);
    }
    // SEX_FEMALE, SEX_MALE, and for all others SEX_ANY.
    return (member(({ "female", "male" }), player->query(P_GENDER)) + 3) % 3;
}

protected void write_parameter(object player, string name, int value) {
    note_change(player);
    if (parameters[name] && parameters[name][1]) return funcall(parameters[name][1], player, value);
    switch (name) {
    case "Zeny":
        if (value < 0) fail("Zeny cannot be less than 0.");
        int gain = value - player->query(P_COINS);
        player->add_coins(gain);
        if (gain) player->tell((gain > 0 ? "You get " : "You hand over ") + pence(abs(gain)) + ".");
        return;
    case "Hp":
        int loss = player->query(P_HP) - value;
        return loss > 0 ? player->hurt(loss) : player->heal(-loss);
    case "BaseExp":
        return player->add_xp(value - player->query(P_XP));
    case "BaseLevel":
        return player->set(P_LEVEL, value);
    }
    fail(name + " cannot be set.");
}

// The value of a variable. Any other value is given back as it is.
protected int|string fetch(mixed place) {
    if (!structp(place)) return place;
    if (!place.scope) return capped(read_parameter(attached(), place.name));
    mapping values = place.scope.variables[place.name];
    return values && values[place.index] || (place.name[<1] == '$' ? "" : 0);
}

// As fetch() of locate(), for fewer ticks.
protected int|string read_variable(string prefix, string name, int index) {
    if (index < 0) fail(name + " has no element " + index + ".");
    mapping values = scope_of(prefix).variables[name];
    return values && values[index] || (name[<1] == '$' ? "" : 0);
}

protected struct place as_place(mixed value) {
    if (!structp(value)) fail("A variable is needed here, not a value.");
    return value;
}

protected int|string assign(struct place place, int|string given) {
    int|string value = place.name[<1] == '$' ? as_text(given) : intp(given) ? given : as_number(given);
    struct scope scope = place.scope;
    if (!scope) {
        write_parameter(attached(), place.name, value);
        return value;
    }
    if (scope.key && stringp(value) && sizeof(value) > LONGEST_KEPT_TEXT)
        fail(place.name + " is permanent, and cannot hold more than " + LONGEST_KEPT_TEXT + " characters.");
    if (scope.key) note_change(scope);
    mapping values = scope.variables[place.name] || ([]);
    int is_empty = !value || value == "";
    if (!is_empty && place.index in values) return values[place.index] = value;
    int count = scope.count - (place.index in values) + !is_empty;
    if (count > MOST_VALUES) fail("A scope cannot hold more than " + MOST_VALUES + " values.");
    scope.count = count;
    if (is_empty) m_delete(values, place.index);
    else values[place.index] = value;
    if (sizeof(values)) scope.variables[place.name] = values;
    else m_delete(scope.variables, place.name);
    return value;
}

protected int|string modify(struct place place, string operator, int|string operand) {
    return assign(place, operate(operator, fetch(place), operand));
}

// For "++" and "--" behind a variable.
protected int|string step_after(struct place place, string operator) {
    int|string before = fetch(place);
    modify(place, operator, 1);
    return before;
}

// The element of an array that lies so many after a given one.
protected struct place element(struct place first, int offset) {
    int index = first.index + offset;
    if (!first.scope || index < 0 || index > LARGEST_NUMBER) fail(first.name + " has no element " + index + ".");
    return (<place> first.scope, first.name, index);
}

// Writes values into an array, and gives their number.
protected int fill(struct place first, mixed *values) {
    foreach (int at: sizeof(values)) assign(element(first, at), values[at]);
    return sizeof(values);
}

// For the commands that leave their results in variables with fixed names.
protected void fill_named(string name, mixed *values) { fill(locate(prefix_of(name), name, 0), values); }

// The indices of an array that hold something, in order.
protected int *indices_of(struct place array) {
    return sort_array(m_indices(array.scope && array.scope.variables[array.name] || ([])), #'>);
}

protected int size_of(struct place array) {
    mapping values = array.scope && array.scope.variables[array.name];
    return values ? capped(max(m_indices(values)) + 1) : 0;
}
