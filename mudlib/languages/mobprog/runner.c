// Runs programs, within their limits. Compiled lines call begin(), and then perform() or test().
//
// This object has no rights, and a program's closure has none either, whoever sets it off.
#pragma no_clone

#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/finder";

#define DEEPEST_CALL 5
#define MOST_STEPS   1000

// The innermost run. An error leaves it as it was, for locate().
private struct run current;

// The run that is under way, or 0.
struct run query_current() { return this_object() in caller_stack() ? current : 0; }

// The line that ran last, as "file:line"; or 0.
string locate() { return current && current.step && current.step.file + ":" + current.step.line; }

private void trace(struct run run, string remark) {
    if (!run.is_traced || !run.mob) return;
    run.mob->trace(sprintf("%s:%d: %s%s", explode(run.step.file, "/")[<1], run.step.line, run.step.source, remark));
}

private void complain(struct run run, string message) {
    if (!run.step) return;
    trace(run, " -> " + message);
    object reporter = function_exists("report_error", run.mob || this_object()) ? run.mob : run.chain.origin;
    if (reporter) reporter->report_error(run.step.file + ":" + run.step.line + ": " + message);
}

// For a line that cannot do its work: tells the staff, and lets the program go on.
void report_mistake(struct run run, string mistake) { complain(run, mistake); }

// Runs a program. `cause` is the run that led to it, if that has ended meanwhile. False if a limit forbids it.
int start(struct run run, string file, string name, struct run cause = 0) {
    struct run outer = query_current();
    if (!cause) cause = outer;
    run.self = run.user || run.mob;
    run.chain = cause ? cause.chain : (<chain> origin: run.mob, user: run.user);
    run.depth = cause && cause.depth + 1;
    run.is_traced = run.mob->is_traced();
    if (run.depth > DEEPEST_CALL) {
        if (!run.chain.was_too_deep++)
            complain(cause, "Stopped: programs have set each other off " + DEEPEST_CALL + " deep.");
        return 0;
    }
    if (is_there(file)) funcall(MOBPROGS->query_program(file, name), run);
    else if (cause) complain(cause, "There is no file " + file + ".");
    current = outer;
    return 1;
}

// Whether the line may run. None does once the mob is gone.
int begin(struct run run, struct step step) {
    if (!run.mob || !run.self || !here(run)) return 0;
    current = run;
    // Any code can get hold of a run, and must not reach the script through it.
    run.step = deep_copy(step);
    if (++run.chain.steps == MOST_STEPS + 1) complain(run, "Stopped: one event has led to " + MOST_STEPS + " lines.");
    return run.chain.steps <= MOST_STEPS;
}

private int lacks_argument(struct run run, mixed *arguments) {
    foreach (int place, string word: run.step.needed) {
        if (arguments[place]) continue;
        trace(run, " -> " + word + " is not there");
        return 1;
    }
    return 0;
}

void perform(struct run run, varargs mixed *arguments) {
    if (lacks_argument(run, arguments)) return;
    if (run.is_restricted && run.step.library != RUNNER) return trace(run, " -> for a player that takes mforce");
    if (run.step.needs_living && !living(run.self)) return complain(run, "Only a mob can do that.");
    trace(run, "");
    call_strict(run.step.library, run.step.handler, run, arguments...);
}

// The last argument of a check that compares is the other side. `numbers` turns a file into its vnum.
int test(struct run run, int is_negated, struct numbering *numbers, varargs mixed *arguments) {
    if (lacks_argument(run, arguments)) return is_negated;
    struct step step = run.step;
    mixed value = call_strict(step.library, step.handler, run, (step.relation ? arguments[..<2] : arguments)...);
    if (numbers) value = vnum_of(numbers, value);
    int holds = !(step.relation ? funcall(step.relation, value, arguments[<1]) : value) == is_negated;
    if (run.is_traced) trace(run, " -> " + (holds ? "true" : "false") + (step.relation ? " (" + value + ")" : ""));
    return holds;
}

private string name_for_speech(object ob) { return capitalize(ob->the_name() || "a voice"); }

// What a thing or a room makes of an ordinary command.
private void voice(struct run run, string verb, string text) {
    if (!(verb in ({ "say", "emote" }))) return complain(run, "Only a mob can do that.");
    filter(all_inventory(here(run)), #'is_player)->tell(name_for_speech(run.self) + (verb == "say" ? " says: " : " ") + text);
}

// The handler of a line without "mob". The compiler has fixed the verb, so no variable can choose it.
void obey(struct run run, string verb, string argument) {
    object me = run.self;
    if (!living(me)) return voice(run, verb, argument);
    // A wizard may use a thing, but is not forced by it.
    if (is_player(me) && me->query_rank() >= RANK_WIZARD) return me->tell(literal("(A player would now: " + verb + ")"));
    // A mob's speeches may be longer than a command, and no other object should stand in for them.
    if (verb == "say" && !is_player(me)) me->speak(argument);
    else if (verb == "emote" && function_exists("emote", me)) me->emote(argument);
    else command(trim(verb + " " + argument), me);
    if (me && is_player(me)) CHARACTERS->save(me);
}

// The handler of "tell", which as a command is for typing only.
void whisper(struct run run, object listener, string text) {
    if (is_player(run.self)) return;
    listener->tell(coloured("CYAN", name_for_speech(run.self) + " tells you:") + " " + text);
    if (living(run.self)) listener->hear_speech(run.self, text);
}
