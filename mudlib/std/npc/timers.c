// An NPC's named timers. They run whether or not a player is near: those of whole seconds on one call_out, and
// the others on one call_after().
#include <mudlib.h>

inherit "/std/npc/actions";
inherit "/std/npc/limits";

#define MOST_TIMERS   100
#define TICKS_TO_RING 300000
#define SHORTEST      0.05
// From here on, a fraction of a second is dropped.
#define LONGEST_FINE  3600

// From a name to the time when it is due, which is a float for a fine one, and its data.
private mapping timers = ([:2]);
private int fine_alarm;
private int is_overdue;

// Runs after a timer is set, cancelled or due.
protected void timers_changed() {}

private void ring();

private float fine_time() {
    int *now = utime();
    return now[0] + now[1] / 1000000.0;
}

// A fine one is due a hair early, for the rounding of the alarm.
private int is_due(int|float when) { return intp(when) ? when <= time() : when <= fine_time() + 0.001; }

private void schedule() {
    while (remove_call_out(#'ring) >= 0);
    if (fine_alarm) cancel_call_after(fine_alarm);
    int *whole = filter(m_values(timers), #'intp);
    float *fine = filter(m_values(timers), #'floatp);
    if (sizeof(whole)) call_out(#'ring, max(1, min(whole) - time()));
    fine_alarm = sizeof(fine) && call_after(#'ring, to_int(1000 * min(1.0 * LONGEST_FINE, min(fine) - fine_time()) + 0.5));
}

private void send_due() {
    // First, so that the other timers outlast a script that uses up the evaluation.
    call_out(#'ring, 1);
    string *due = m_indices(filter(timers, (: is_due($2[0]) :)));
    foreach (string name: sort_array(due, (: timers[$1] > timers[$2] :))) {
        if (is_spent()) break;
        if (!(name in timers) || !is_due(timers[name])) continue;
        mixed data = timers[name, 1];
        m_delete(timers, name);
        timers_changed();
        on_event("timer", this_object(), name, data);
        if (!this_object()) return;
    }
    schedule();
}

// The call_outs of one uid share their ticks, while each heart beat has its own.
private void ring() {
    if (get_eval_cost() >= TICKS_TO_RING) return send_due();
    is_overdue = 1;
    wake();
}

protected void heart_beat() {
    ::heart_beat();
    if (!this_object() || !is_overdue) return;
    is_overdue = 0;
    send_due();
}

// Sends the NPC the event "timer" after that many seconds: at least 1, or as a float at least 0.05. It replaces a
// timer of the same name.
void set_timer(string name, int|float seconds, mixed data = 0) {
    if (sizeof(timers) >= MOST_TIMERS && !(name in timers)) raise_error("An NPC has at most 100 timers.\n");
    int is_fine = floatp(seconds) && seconds < LONGEST_FINE;
    m_add(timers, name, is_fine ? fine_time() + max(SHORTEST, seconds) : time() + max(1, to_int(seconds)), data);
    schedule();
    timers_changed();
}

// Stops a timer, if there is one of that name.
void cancel_timer(string name) {
    if (!(name in timers)) return;
    m_delete(timers, name);
    schedule();
    timers_changed();
}

// The seconds that a timer has left, rounded up; or -1 if there is none.
int query_timer(string name) {
    if (!(name in timers)) return -1;
    return max(0, intp(timers[name]) ? timers[name] - time() : to_int(ceil(timers[name] - fine_time())));
}

// From the name of each timer to the time when it is due, and its data.
mapping query_timers() { return copy(timers); }

// Replaces all timers with what query_timers() gave. Those that are overdue come in a second.
protected void restore_timers(mapping saved) {
    timers = copy(saved);
    schedule();
}
