// Commands for dialogues, calls, events and timers.
#include <mudlib.h>
#include "../limits.h"
#include "../steps.h"

virtual inherit "/languages/athena/events";

// From a player to its timers, each as ({ event, alarm }).
private mapping player_timers = ([]);

private void do_mes(varargs string *lines) {
    foreach (string line: sizeof(lines) ? lines : ({ "" })) say(line);
}

private async int do_input(struct place place, int least = 0, int most = 10000000) {
    int|string answer = await(place.name[<1] == '$' ? ask_text() : ask_number());
    int size = stringp(answer) ? sizeof(answer) : answer;
    assign(place, stringp(answer) ? answer : max(least, min(answer, most)));
    return size > most ? 1 : size < least ? -1 : 0;
}

private coroutine do_callsub(string label, varargs mixed *arguments) { return call(frame.script, label, arguments); }

private mixed do_getarg(int index, varargs mixed *fallback) {
    if (index >= 0 && index < sizeof(frame.arguments)) return frame.arguments[index];
    return sizeof(fallback) ? fallback[0] : fail("The call has no argument " + index + ".");
}

private async void do_donpcevent(string event) {
    if (event[0..3] != "::On") {
        if (tolerate((: find_event(event) :))) await(give_way(({ new_run(find_event(event)..., 0) })));
        return;
    }
    struct npc *listeners = filter(m_values(realm.npcs), #'has_label, event[2..]);
    await(give_way(map(listeners, #'new_run, event[2..], 0)));
}

private void do_doevent(string event) {
    run.sequels = (run.sequels || ({})) + ({ new_run(find_event(event)..., attached()) });
}

private void switch_player(object player) {
    if (player != run.player) leave_dialogue(run);
    run.player = player;
}

private async void do_sleep(int milliseconds) {
    switch_player(0);
    await(sleep(milliseconds));
}

private async void do_sleep2(int milliseconds) {
    int was_attached = !!run.player;
    await(sleep(milliseconds));
    if (was_attached && !run.player) stop();
}

private void do_awake(string name) {
    struct npc npc = npc_named(name);
    foreach (struct run sleeper: m_indices(realm.runs)) {
        if (sleeper.npc != npc || !sleeper.alarm) continue;
        cancel_alarm(sleeper.alarm);
        sleeper.alarm = 0;
        // Or two scripts could wake each other for ever.
        sleeper.allowance = run.allowance;
        enqueue(sleeper);
    }
}

private int do_attachrid(int id) {
    object player = player_for(id);
    if (player) switch_player(player);
    return !!player;
}

// The arguments of the commands on an NPC's timer are its name and a flag, each of which may be left out.
private struct npc timed(mixed *arguments) {
    return sizeof(arguments) && stringp(arguments[0]) ? npc_named(arguments[0]) : run.npc;
}

private int is_flagged(mixed *arguments) { return sizeof(arguments) && intp(arguments[<1]) && arguments[<1]; }

private void do_startnpctimer(varargs mixed *arguments) {
    if (is_flagged(arguments)) timed(arguments).timed_player = attached();
    set_timer_running(timed(arguments), 1);
}

private void do_initnpctimer(varargs mixed *arguments) {
    set_timer(timed(arguments), 0);
    do_startnpctimer(arguments...);
}

private void do_stopnpctimer(varargs mixed *arguments) {
    if (is_flagged(arguments)) timed(arguments).timed_player = 0;
    set_timer_running(timed(arguments), 0);
}

private int do_getnpctimer(int type, varargs string *name) {
    struct npc npc = timed(name);
    if (type < 0 || type > 2) fail("getnpctimer has no type " + type + ".");
    int left = sizeof(timer_stops(npc));
    return ({ read_timer(npc), npc.started && left > 0, left })[type];
}

protected mixed **timers_of(object player) { return player_timers[player] || ({}); }

private void do_addtimer(int milliseconds, string event, int id = 0) {
    object player = subject(id);
    find_event(event);
    if (sizeof(player_timers[player]) >= MOST_TIMERS)
        fail("A player cannot have more than " + MOST_TIMERS + " timers.");
    string origin = frame.script.file + ":" + frame.line;
    mixed *timer = ({ event, 0 });
    timer[1] = set_alarm(milliseconds, function void() {
        if (!player) return;
        player_timers[player] -= ({ timer });
        trigger_event(event, player, origin);
    });
    player_timers[player] = (player_timers[player] || ({})) + ({ timer });
}

private void do_deltimer(string event, int id = 0) {
    foreach (mixed *timer: timers_of(subject(id))) {
        if (timer[0] != event) continue;
        cancel_alarm(timer[1]);
        player_timers[subject(id)] -= ({ timer });
    }
}

protected void define_flow() {
    define("mes", "?s*", #'do_mes);
    define("mesf", "s?v*", function void(varargs mixed *arguments) { say(format(arguments...)); });
    define("next", "", #'pause, WAITS);
    define("close", "", #'stop);
    define("close2", "", (: leave_dialogue(run) :));
    define("end", "", #'stop);
    define("select", "s*", function coroutine(varargs string *texts) { return choose_from(texts); }, WAITS);
    define("prompt", "s*", function coroutine(varargs string *texts) { return choose_from(texts, 1); }, WAITS);
    define("input", "r?ii", #'do_input, WAITS);

    define("callsub", "s?a*", #'do_callsub, WAITS);
    define("callfunc", "s?a*", #'call_function, WAITS);
    define("getarg", "i?v", #'do_getarg, GIVES_PLACE);
    define("getargcount", "", (: sizeof(frame.arguments) :));
    define("donpcevent", "s", #'do_donpcevent, WAITS);
    define("doevent", "s", #'do_doevent);
    define("attachrid", "i", #'do_attachrid);
    define("detachrid", "", (: switch_player(0) :));

    define("sleep", "i", #'do_sleep, WAITS);
    define("sleep2", "i", #'do_sleep2, WAITS);
    define("awake", "s", #'do_awake);
    define("initnpctimer", "?vi", #'do_initnpctimer);
    define("startnpctimer", "?vi", #'do_startnpctimer);
    define("stopnpctimer", "?vi", #'do_stopnpctimer);
    define("setnpctimer", "i?s",
        function void(int time, varargs string *name) { set_timer(timed(name), max(0, time)); });
    define("getnpctimer", "i?s", #'do_getnpctimer);
    define("addtimer", "is?i", #'do_addtimer);
    define("deltimer", "s?i", #'do_deltimer);
}
