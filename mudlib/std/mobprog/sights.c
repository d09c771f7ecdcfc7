// What a mob has seen, for its act triggers; and its delay.
#include "mobprog.h"

inherit NPC;
inherit "/std/mobprog/triggers";

#define MOST_NOTICED 20

// A line that the mob has seen, and that an act trigger waits for.
struct sight {
    struct trigger trigger;
    string text;
    object actor;
    struct run cause;
};

private struct sight *noticed = ({});

// The pulses until its delay trigger fires, or 0.
int query_delay() { return query_timer("delay") < 0 ? 0 : (query_timer("delay") - 1) / SECONDS_PER_PULSE + 1; }

// Starts the delay anew; 0 cancels it.
void set_delay(int pulses) {
    if (pulses > 0) set_timer("delay", pulses * SECONDS_PER_PULSE);
    else cancel_timer("delay");
}

private void end_of_command() { on_event("notice", this_object()); }

// The line comes in the middle of a command, so its program waits for that command's event or for its end.
void tell(string text) {
    ::tell(text);
    if (!has_trigger("act") && !is_traced()) return;
    // Whoever acts is the nearest living among the callers.
    object actor = (filter(caller_stack(), (: objectp($1) && living($1) :)) + ({ 0 }))[0];
    struct run cause = RUNNER->query_current();
    if (cause && cause.self == this_object() && actor == this_object() && is_traced()) trace("  " + plain(text));
    struct trigger trigger = actor != this_object() && has_trigger("act") && pick_trigger("act", plain(text));
    if (!trigger || sizeof(noticed) >= MOST_NOTICED) return;
    noticed += ({ (<sight> trigger, plain(text), actor, cause && copy(cause)) });
    if (find_call_out(#'end_of_command) < 0) call_out(#'end_of_command, 0);
}

// Those of the objects that the text names, in its order.
private object *named_in(string text, object *among) {
    mapping places = ([]);
    foreach (object ob: among) {
        int at = ob->query(P_SHORT) && strstr(text, regreplace(plain(ob->a_name()), "^(an?|some|the) ", "", 0));
        if (at > 0) places[at] ||= ob;
    }
    return map(sort_array(m_indices(places), #'>), places);
}

private void answer(struct sight sight, int is_speech) {
    struct run run = (<run> actor: sight.actor);
    // What somebody says must not choose what a program acts on.
    if (!is_speech && !regmatch(sight.text, "^[^:]* (says|tells you):| asks ")) {
        object *people = filter(all_inventory(environment()), #'living);
        object *things = (sight.actor ? deep_inventory(sight.actor) : ({})) + deep_inventory()
            + deep_inventory(environment());
        object *items = named_in(sight.text, things - people);
        run.other = (named_in(sight.text, people - ({ sight.actor })) + ({ 0 }))[0];
        if (sizeof(items)) run.item = items[0];
        if (sizeof(items)) run.other_item = items[<1];
    }
    start_trigger(sight.trigger, run, sight.cause);
}

// Fires the act triggers that wait for this event. An emote can say anything, and so fires none.
protected void answer_noticed(string event, object actor) {
    if (!sizeof(noticed)) return;
    struct sight *due = event == "notice" ? noticed : filter(noticed, (: $1.actor == actor :));
    noticed -= due;
    foreach (struct sight sight: event == "emote" ? due[..<2] : due)
        if (this_object() && environment()) answer(sight, event in ({ "say", "ask" }));
}
