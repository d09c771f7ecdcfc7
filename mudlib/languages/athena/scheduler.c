// Runs scripts. Each run is a coroutine, and one runs at a time: an event that comes meanwhile joins a queue.
//
// A run and all the events that it sets off share one allowance of ticks, until they wait for time or for a player.
#include <mudlib.h>
#include "limits.h"
#include "steps.h"

virtual inherit "/languages/athena/alarms";
virtual inherit "/languages/athena/variables";

// What must be left for saving and reporting when a script has used all its ticks.
#define RESERVE 30000
#define TICKS_FOR_A_BLOCK 30000

// The runs that can go on, as a list of ({ run, rest }).
private mixed *first;
private mixed *last;
private int is_working;

private string last_report;
private int reported_at;

// For the part that holds the dialogues.
protected void leave_dialogue(struct run leaver) {}

// So that a builder who has tried to mend a fault hears of it again.
protected void forget_reports() { last_report = 0; }

// Tells the staff channel and the log; of the same thing at most once a minute. The text begins with a file's name.
protected void report(string text) {
    if (text == last_report && time() < reported_at + 60) return;
    last_report = text;
    reported_at = time();
    debug_message(printable(text) + "\n");
    string place = regmatch(text, "^[^: ]*(:[0-9]+)?"), file = explode(place, ":")[0];
    string line = coloured("RED", literal(text));
    if (master()->may_read("nobody", file)) return CHANNELS->broadcast("staff", line);
    // What a secret script says is for those who may read it.
    CHANNELS->broadcast("staff", coloured("RED", literal(place) + ": a secret script has a fault."));
    filter(CHANNELS->query_listeners("staff"), (: master()->may_read(geteuid($1), file) :))->tell(line);
}

protected async void sleep(int milliseconds);

protected async mixed call(struct script script, int|string label, mixed *arguments) {
    struct frame outer = frame;
    if (outer && outer.depth >= DEEPEST_CALL) fail("Calls are nested more than " + DEEPEST_CALL + " deep.");
    struct frame mine = (<frame> script, new_scope(), arguments, ([]), 0, 0, outer ? outer.depth + 1 : 0);
    run.frame = frame = mine;
    while (label) {
        if (run.may_run_long && get_eval_cost() < TICKS_FOR_A_BLOCK) await(sleep(1));
        mixed next = funcall(script.blocks[label]);
        if (pointerp(next)) {
            mixed result = await(next[0]);
            mine.held[next[1]] = result;
            next = next[2];
        }
        label = next;
    }
    run.frame = frame = outer;
    return mine.result;
}

protected async mixed call_function(string name, varargs mixed *arguments) {
    return await(call(realm.functions[name] || fail("There is no function " + name + "."), START, arguments));
}

// For a name that is no command.
protected async mixed call_named(string name, varargs mixed *arguments) {
    return await(name in frame.script.local_functions
        ? call(frame.script, name, arguments) : call_function(name, arguments...));
}

// Ends the running script, from any depth of calls.
protected void stop() { throw(1); }

protected void enqueue(struct run ready) {
    mixed *entry = ({ ready, 0 });
    if (first) last[1] = entry;
    else first = entry;
    last = entry;
}

private void push(struct run ready) {
    if (!first) return enqueue(ready);
    first = ({ ready, first });
}

private struct allowance new_allowance() { return (<allowance> MOST_TICKS, MOST_LINES, 0); }

// Ends a run wherever it is. What it has left to run afterwards does not.
protected void finish(struct run ended) {
    ended.is_over = 1;
    ended.routine = 0;
    cancel_alarm(ended.alarm);
    m_delete(realm.runs, ended);
    leave_dialogue(ended);
}

private void advance() {
    int ticks = min(run.allowance.ticks, get_eval_cost() - RESERVE);
    m_delete(realm.runs, run);
    mixed error = catch(call_coroutine(run.routine, run.answer); nolog, limit max(1, ticks));
    if (stringp(error)) {
        run.allowance.is_spent = "Too long evaluation" in error;
        string reason = run.allowance.is_spent ? "The script has run too long without waiting." : reason_of(error);
        report((frame ? frame.script.file + ":" + frame.line : run.npc.file + ":" + run.npc.line)
            + ": " + reason + " (" + run.npc.name + ")");
        if (run.player && (run.page || run.player == this_interactive()))
            run.player->tell("Something went wrong. The wizards have been told.");
    }
    if (!error && run.routine) {
        realm.runs[run] = 1;
    } else {
        finish(run);
        foreach (struct run sequel: stringp(error) ? ({}) : run.sequels || ({})) enqueue(sequel);
    }
}

private void work_off() {
    for (struct allowance allowance; first;) {
        int before = get_eval_cost();
        // The first makes do with less, so that work goes on under any limit, and what it sets off follows at once.
        if (first[0].allowance != allowance && before < (allowance ? MOST_TICKS + RESERVE : 3 * RESERVE)) return;
        run = first[0];
        first = first[1];
        frame = run.frame;
        allowance = run.allowance;
        // One message is enough for all that a runaway has set off.
        if (run.is_over || run.npc.is_unloaded || allowance.is_spent) finish(run);
        else advance();
        save_changes();
        allowance.ticks -= before - get_eval_cost();
    }
}

// Runs what is ready, as far as this evaluation's ticks go, and the rest in a second.
protected void work() {
    if (is_working || !first) return;
    is_working = 1;
    if (get_eval_cost() > RESERVE) catch(work_off(); publish);
    is_working = 0;
    run = 0;
    frame = 0;
    if (first && find_call_out(#'work) < 0) call_out(#'work, 1);
}

// Lets a run that has waited go on.
protected void wake(struct run waiting, mixed answer = 0) {
    waiting.answer = answer;
    waiting.alarm = 0;
    waiting.depth = 0;
    waiting.allowance = new_allowance();
    enqueue(waiting);
    work();
}

protected int has_label(struct npc npc, string label) {
    return npc.script.blocks && label in npc.script.blocks && !(label in npc.script.local_functions);
}

private async void begin(string label) {
    if (run.depth > DEEPEST_EVENT) fail("Events have set each other off more than " + DEEPEST_EVENT + " deep.");
    await(call(run.npc.script, label, ({})));
}

protected struct run new_run(struct npc npc, string label, object player) {
    return (<run> npc: npc, player: player, routine: begin(label),
        allowance: run ? run.allowance : new_allowance(), depth: run ? run.depth + 1 : 0);
}

// Runs a label if the NPC has it.
protected void trigger(struct npc npc, string label, object player = 0) {
    if (!has_label(npc, label)) return;
    enqueue(new_run(npc, label, player));
    work();
}

// Lets other runs have their turn before the running one goes on.
protected async void give_way(struct run *others) {
    run.answer = 0;
    push(run);
    foreach (struct run other: reverse(others)) push(other);
    yield();
}

protected async void sleep(int milliseconds) {
    if (sizeof(realm.runs) >= MOST_RUNS) fail("More than " + MOST_RUNS + " scripts are waiting.");
    struct run sleeper = run;
    run.alarm = set_alarm(milliseconds, (: wake(sleeper) :));
    yield();
}
