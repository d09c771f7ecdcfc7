// Affects, such as haste or poison. They go by the clock, also while a player is away.
#include <character.h>
#include <configuration.h>
#include <mudlib.h>

inherit "/std/living/traits";

#define MOST_AFFECTS 50

// P_AFFECTS. To query() that would count as a change.
private mapping affects = ([]);

// Starts the heart. It stops again when there is nothing to do.
protected void wake() { configure_object(this_object(), OC_HEART_BEAT, 1); }

private int is_over(mapping affect) { return affect["until"] != ENDLESS && affect["until"] <= time(); }

protected void add_modifiers(mapping sum) {
    ::add_modifiers(sum);
    foreach (string name, mapping affect: affects) {
        if (is_over(affect)) continue;
        sum["affect:" + name] = affect["level"];
        add_scaled(sum, affect["modifiers"]);
    }
    foreach (string key: m_indices(sum))
        if (key[0..6] == "affect:") add_source(sum, RULES->query_affect(key[7..]), sum[key]);
}

// The level of an affect that it has, for a time, by birth or from its equipment; otherwise 0.
int has_affect(string name) { return query_modifier("affect:" + RULES->affect_name(name)); }

// From each affect that wears off, or can be removed, to the seconds that are left or ENDLESS.
mapping query_affects() {
    return map(filter(affects, (: !is_over($2) :)), (: $2["until"] == ENDLESS ? ENDLESS : $2["until"] - time() :));
}

private void show_line(string name, string line) {
    string text = (RULES->query_affect(name) || ([]))[line];
    if (text) tell(text);
}

// Ends an affect. False if it had none that can be removed.
int remove_affect(string name) {
    name = RULES->affect_name(name);
    if (!affects[name]) return 0;
    set(P_AFFECTS, affects - ([ name ]));
    if (!has_affect(name)) show_line(name, "end");
    return 1;
}

private void wear_off() {
    foreach (string name: m_indices(filter(affects, (: is_over($2) :)))) remove_affect(name);
}

// Gives it an affect for so many seconds, or ENDLESS, in place of one of that name. `level` is its strength, and
// `modifiers` are added to those that the rules have. An affect that the rules lack has only those.
void add_affect(string name, int seconds, int level = 1, mapping modifiers = 0) {
    name = RULES->affect_name(name);
    if (sizeof(affects) >= MOST_AFFECTS && !affects[name]) raise_error("Nobody can have more than 50 affects.\n");
    if (!has_affect(name)) show_line(name, "start");
    mapping affect = ([ "until": seconds == ENDLESS ? ENDLESS : time() + max(0, seconds), "level": max(1, level) ]);
    if (sizeof(modifiers)) affect["modifiers"] = copy(modifiers);
    set(P_AFFECTS, affects + ([ name: affect ]));
    if (query_modifier("drain")) wake();
}

// Ends all affects that can be removed, without a word. Death does this.
void clear_affects() {
    if (sizeof(affects)) set(P_AFFECTS, ([]));
}

// `cause` is "fight", "wound" or "move".
protected void end_affects_by(string cause) {
    foreach (string name: m_indices(affects))
        if (cause in ((RULES->query_affect(name) || ([]))["ends_by"] || ({}))) remove_affect(name);
}

private mapping take_affects(mapping all) {
    affects = all || ([]);
    refresh_modifiers();
    remove_call_out(#'wear_off);
    int *ends = map(m_values(affects), (: $1["until"] :)) - ({ ENDLESS });
    if (sizeof(ends) && clonep()) call_out(#'wear_off, max(0, min(ends) - time()));
    return affects;
}

protected void create() {
    ::create();
    affects = ([]);
    set_set_method(P_AFFECTS, #'take_affects);
    keep(P_AFFECTS);
}

// Whether it is invisible or in hiding, and the viewer cannot make it out.
int is_hidden_from(object viewer) {
    return viewer != this_object()
        && (query_modifier("affect:invisibility") && !(viewer && viewer->has_affect("detect invisibility"))
            || query_modifier("affect:hide") && !(viewer && viewer->has_affect("detect hidden")));
}

int can_see() {
    return !query_modifier("affect:blindness") && (::can_see() || environment() && query_modifier("affect:infrared"));
}

object *query_surroundings() {
    return filter(::query_surroundings(), (: !living($1) || !$1->is_hidden_from(this_object()) :));
}
