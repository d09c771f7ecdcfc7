// Keeps a faulty script from spoiling the command that set it off.
#include <driver_info.h>
#include <mudlib.h>
#include <rtlimits.h>

#define TICKS_FOR_A_SCRIPT      200000
// What is left to the caller, to report an error and go on.
#define TICKS_IN_RESERVE        15000
#define MOST_NESTED             4
#define SECONDS_BETWEEN_REPORTS 60

private int nested;
// The evaluation that `nested` counts in, and the one for the rest of which the NPC is stopped.
private int counted_in;
private int stopped_in = -1;
private string last_report;
private int reported_at;

// Tells the staff channel of a script's error; of the same one at most once a minute.
void report_error(string message) {
    string text = literal(trim(message, 3, "*\n"));
    if (text == last_report && time() < reported_at + SECONDS_BETWEEN_REPORTS) return;
    last_report = text;
    reported_at = time();
    CHANNELS->broadcast("staff", capitalize(this_object()->a_name() || object_name()) + ": " + coloured("RED", text));
}

// Where the script was when an error came, as "file:line"; or 0. A language that is not LPC overrides this.
protected string locate_error() {
    foreach (mixed *frame: reverse((driver_info(DI_TRACE_LAST_ERROR) || ({ 0 }))[1..])) {
        if (!frame[TRACE_PROGRAM] || frame[TRACE_LOC] <= 0) continue;
        // The search ends where the script began: what lies beyond only set it off.
        if (frame[TRACE_NAME] == "run_script") break;
        // An include file follows its program, in brackets.
        string file = absolute_path(trim(words_of(frame[TRACE_PROGRAM])[<1], 3, "()"));
        if (":" in owner_of(file)) return file + ":" + frame[TRACE_LOC];
    }
    return 0;
}

// Whether run_script() would run nothing more in this evaluation.
protected int is_spent() {
    return stopped_in == driver_info(DI_EVAL_NUMBER) || get_eval_cost() < 2 * TICKS_IN_RESERVE;
}

// Calls script code with at most 200,000 ticks, and gives its result; or 0 after an error, which is reported. An NPC
// whose scripts set each other off more than four deep runs none for the rest of that evaluation.
protected mixed run_script(closure code, varargs mixed *arguments) {
    int evaluation = driver_info(DI_EVAL_NUMBER);
    if (evaluation == stopped_in) return 0;
    if (evaluation != counted_in) nested = 0;
    counted_in = evaluation;
    int ticks = min(TICKS_FOR_A_SCRIPT, get_eval_cost() - TICKS_IN_RESERVE);
    if (nested >= MOST_NESTED || ticks < 1000) {
        stopped_in = evaluation;
        report_error(ticks < 1000 ? "No ticks are left for its script." : "Its script sets itself off without end.");
        return 0;
    }
    int *limits = allocate(LIMIT_MAX, LIMIT_KEEP);
    limits[LIMIT_EVAL] = ticks;
    limits[LIMIT_COST] = LIMIT_DEFAULT;
    mixed result;
    nested++;
    string error = catch(result = limited(code, limits, arguments...); publish);
    nested--;
    if (!error || !this_object()) return result;
    if (regmatch(error, "^\\*Too (long evaluation|deep recursion)")) stopped_in = evaluation;
    string place = locate_error();
    if (place && !master()->may_read("nobody", place)) error = "see \"errors\".";
    report_error((place ? place + ": " : "") + trim(error, 1, "*"));
    return 0;
}
