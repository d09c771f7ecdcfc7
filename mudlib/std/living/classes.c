// The scripts of a player or a database NPC. Each is a clone of its file, so it has its own variables and its
// owner's rights, while all members share the code. Of two functions of one name, that of the earlier script wins.
#include <driver_info.h>
#include <mudlib.h>

inherit "/std/living/flags";

#define MOST_SCRIPTS 20

private string *files = ({});
// A file that does not load is not in here, and is tried again once something has loaded it.
private mapping scripts = ([]);
// From a file to the event with which its script is yet to begin.
private mapping beginnings = ([]);
private int describing_in = -1;
private int is_started;

protected mixed run_script(closure code, varargs mixed *arguments);

// The files of the scripts, in order; an NPC's own is the first.
string *query_classes() { return copy(files); }

// Their objects. A script that does not load is 0.
object *query_scripts() { return map(files, (: scripts[$1] :)); }

// The first script that has a public function of that name, or 0.
object find_script(string name) {
    foreach (string file: files) {
        string program = scripts[file] && function_exists(name, scripts[file]);
        if (program && program != SCRIPT) return scripts[file];
    }
    return 0;
}

protected int is_describing() { return describing_in == driver_info(DI_EVAL_NUMBER); }

private void set_up(string file) {
    if (scripts[file]) scripts[file]->run_setup();
}

// The first script comes last, so that what it sets wins.
protected void run_setups() {
    foreach (string file: reverse(copy(files)))
        if (this_object()) run_script(#'set_up, file);
}

// Calls a handler, and starts it if it is async.
protected void deliver(object script, string event, object actor, mixed *details) {
    mixed result = call_other(script, "on_" + event, actor, details...);
    if (coroutinep(result)) call_coroutine(result);
}

private void describe_anew() {
    describing_in = driver_info(DI_EVAL_NUMBER);
    // Once more for each class that a setup() has joined.
    string *described;
    do {
        described = files;
        run_setups();
    } while (this_object() && sizeof(files) > sizeof(described));
    describing_in = -1;
}

private void begin() {
    describe_anew();
    foreach (string file: files) {
        string event = beginnings[file];
        if (!event || !scripts[file] || !this_object()) continue;
        m_delete(beginnings, file);
        run_script(#'deliver, scripts[file], event, this_object(), ({}));
    }
}

private int attach(string file) {
    scripts[file] = clone_object(NPCS->load_script(file));
    scripts[file]->attach();
    return 1;
}

// Starts all scripts, or starts them again: their sleeps end, and each gets setup() and on_initialized().
protected void start_scripts() {
    is_started = 1;
    foreach (string file: files) {
        if (scripts[file]) scripts[file]->stop_sleeping();
        else run_script(#'attach, file);
        beginnings[file] ||= "initialized";
    }
    saving_once(#'begin);
}

// Runs the scripts' setup() and on_initialized() again. A script calls this when it is updated.
void restart_scripts() {
    if (previous_object() in m_values(scripts) || is_root(previous_object()))
        start_scripts();
}

// Those of `saved` that are also in `fresh` begin with on_created().
protected void restore_classes(string *saved, string *fresh = ({})) {
    foreach (string file: files - saved) {
        destruct(scripts[file]);
        m_delete(scripts, file);
    }
    files = saved;
    beginnings = mkmapping(fresh, ({ "created" }) * sizeof(fresh));
}

protected void check_right(mixed caller) {}

// Joins a class: "greeter" is classes/greeter.c in the caller's domain or home, and a name with a slash is a file.
// The class stays joined through restarts. Joining it again does nothing.
void join(string name) {
    string file = NPCS->class_file(name, load_name(previous_object()));
    if (file in files) return;
    check_right(previous_object());
    if (sizeof(files) >= MOST_SCRIPTS) raise_error("Nobody can have more than 20 scripts and classes.\n");
    attach(file);
    files += ({ file });
    beginnings[file] = "created";
    if (!is_describing()) saving_once(#'begin);
    if (this_object()) changed();
}

private string joined_file(string name) {
    foreach (string file: files)
        if (name == file || name == file + ".c" || name == explode(file, "/")[<1]) return file;
    return 0;
}

// Whether it has joined a class, which is named by its file or by the last part of that.
int has_joined(string name) { return !!joined_file(name); }

// Leaves a class, if it has joined it.
void leave(string name) {
    string file = joined_file(name);
    if (!file) return;
    check_right(previous_object());
    if (file == files[0] && !is_player(this_object())) raise_error("An NPC cannot leave its own script.\n");
    files -= ({ file });
    object script = scripts[file];
    m_delete(scripts, file);
    m_delete(beginnings, file);
    destruct(script);
    if (!is_describing()) saving_once(#'begin);
    if (this_object()) changed();
}

// Calls a public function in one class, even if an earlier script has one of that name.
mixed call_class(string name, string function_name, varargs mixed *arguments) {
    object script = scripts[joined_file(name)] || raise_error("The class " + name + " is not joined.\n");
    string program = function_exists(function_name, script);
    if (!program || program == SCRIPT) raise_error(name + " has no public " + function_name + "().\n");
    return call_other(script, function_name, arguments...);
}

// The driver calls this for a function that is not here, as the master's H_DEFAULT_METHOD says.
protected int call_scripts(mixed result, string name, varargs mixed *arguments) {
    object script = sizeof(files) && name[0..2] != "on_" && find_script(name);
    if (script) result = call_other(script, name, arguments...);
    else explain_missing_call(name);
    return !!script;
}

// Takes up the scripts whose files have been mended.
protected void mend_scripts() {
    if (!is_started) return;
    foreach (string file: files)
        if (!scripts[file] && find_object(file) && run_script(#'attach, file)) return start_scripts();
}

// Goes on with a script that has slept, within the limits.
void resume_script(coroutine sleeper) {
    if (previous_object() in m_values(scripts)) saving_once((: run_script(#'call_coroutine, sleeper) :));
}

// The master calls this.
void prepare_destruct() {
    if (!is_root(previous_object())) return;
    foreach (string file, object script: scripts) destruct(script);
}
