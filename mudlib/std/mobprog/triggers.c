// Picks the trigger that an event fires. Of each kind it is the first in the file that fits.
#include "mobprog.h"

inherit "/std/mobprog/memory";
virtual inherit "/std/mobprog/types";

#define ONLY_BY_PLAYERS_IN_ROM ({ "exall", "exit", "grall", "greet", "speech" })

protected struct script script;

protected int has_trigger(string kind) { return script && kind in script.triggers; }

private int fits(struct trigger trigger, mixed value) {
    switch (trigger.kind) {
    case "act":
    case "speech":
        return trigger.argument in value;
    case "bribe":
        return value >= trigger.argument;
    case "hpcnt":
        return value < trigger.argument;
    case "command":
    case "event":
        return trigger.argument == value;
    case "drop":
    case "get":
    case "give":
        // ROM takes any of several names.
        if (script.is_rom && sizeof(filter(words_of(trigger.argument), (: matches(value, $1) :)))) return 1;
        return trigger.argument == "all" || matches(value, trigger.argument);
    case "damtype":
    case "exall":
    case "exit":
    case "schedule":
        return trigger.argument in ({ "all", value });
    }
    return random(100) < trigger.argument;
}

protected struct trigger pick_trigger(string kind, mixed value) {
    foreach (struct trigger trigger: script.triggers[kind])
        if (fits(trigger, value)) return trigger;
    return 0;
}

protected int start_trigger(struct trigger trigger, struct run run, struct run cause = 0) {
    run.mob = this_object();
    if (is_traced()) trace(">" + trigger.source + (run.actor ? ", by " + run.actor->a_name() : ""));
    return RUNNER->start(run, trigger.file, trigger.program, cause);
}

// Runs the program of a trigger, if one fits `value`. Gives the run, or 0.
protected struct run fire(string kind, object actor = 0, mixed value = 0) {
    if (!has_trigger(kind) || !this_object() || !place_of(this_object())) return 0;
    if (script.is_rom && kind in ONLY_BY_PLAYERS_IN_ROM && !is_player(actor)) return 0;
    struct trigger trigger = pick_trigger(kind, value);
    if (!trigger) return 0;
    struct run run = (<run> actor: actor, item: objectp(value) && value, amount: kind == "bribe" && value);
    return start_trigger(trigger, run) && run;
}

private int notices(object who) { return makes_out(this_object(), who) && !who->has_affect("sneak"); }

// Greets somebody who has come in.
protected void fire_greeting(object actor) {
    if (script && !script.remembers && is_player(actor) && !query_remembered()) remember(actor);
    if (!has_trigger("greet") || !notices(actor) || !fire("greet", actor)) fire("grall", actor);
}

// Whether an exit trigger keeps somebody from leaving.
protected int fire_exit(object who, string direction) {
    struct run run = notices(who) && fire("exit", who, direction) || fire("exall", who, direction);
    return run && !run.permits_exit;
}
