// Timers. They share one call_out, since the call_outs of a uid share their ticks, and many at once would run out.
#include <mudlib.h>

virtual inherit "/languages/athena/model";

#define TICKS_TO_RING 100000

// From a time to the set of alarms that are due then.
private mapping due = ([]);
// The time up to which all have rung.
private int reached;

private void ring_alarms() {
    call_out(#'ring_alarms, 1);
    for (int end = time(); reached < end; m_delete(due, ++reached)) {
        foreach (struct alarm alarm: m_indices(due[reached + 1] || ([]))) {
            if (get_eval_cost() < TICKS_TO_RING) return;
            if (!alarm.action) continue;
            m_delete(due[reached + 1], alarm);
            catch(funcall(alarm.action); publish);
        }
    }
    if (!sizeof(due)) remove_call_out(#'ring_alarms);
}

// Alarms count whole seconds, and at least one.
protected struct alarm set_alarm(int milliseconds, closure action) {
    if (find_call_out(#'ring_alarms) < 0) call_out(#'ring_alarms, 1);
    if (!sizeof(due)) reached = time();
    struct alarm alarm = (<alarm> max(reached, time()) + max(1, (milliseconds + 999) / 1000), action);
    due[alarm.time] ||= ([]);
    due[alarm.time][alarm] = 1;
    return alarm;
}

protected void cancel_alarm(struct alarm alarm) {
    if (!alarm) return;
    alarm.action = 0;
    if (!due[alarm.time]) return;
    m_delete(due[alarm.time], alarm);
    if (!sizeof(due[alarm.time]) && alarm.time > time()) m_delete(due, alarm.time);
}
