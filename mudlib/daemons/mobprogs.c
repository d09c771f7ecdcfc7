// Loads .prog files, keeps each compiled once, and knows the mobs that run it. It uses /languages/mobprog.
//
// It runs no program itself. A script that has errors never replaces one that works.
#pragma no_clone

#include <files.h>
#include "/std/mobprog/mobprog.h"

inherit "/std/mobprog/types";

#define LARGEST_SCRIPT        100000
#define MOBS_IN_A_BATCH       100
#define SECONDS_BETWEEN_LOOKS 2

private mapping scripts = ([]);
// From a file to its mobs, in batches, since an array's size and an evaluation's ticks are limited.
private mapping mobs = ([]);
// From a file to its size and date when it was last read.
private mapping stamps = ([]);

private string read(string file) { return SCRIPTS->query_deputy(file)->read_script(file); }

private string stamp_of(string file) { return save_value(get_dir(file, GETDIR_SIZES | GETDIR_DATES)); }

private string judge_file(string file) {
    if (file[<5..] != ".prog") return "The name of a mobprog ends in .prog.";
    // All can see a compiled script, and its mobs get the euid of its folder.
    if (!master()->may_read("nobody", file) || owner_of(file) in ({ "root", "lib" }))
        return "A mobprog cannot be in a \"secure\" folder, /cmds or /daemons.";
    if (file_size(file) < 0) return "There is no such file.";
    return file_size(file) > LARGEST_SCRIPT && "A script has at most " + LARGEST_SCRIPT + " bytes.";
}

private string **number_tables(string file) {
    string *parts = explode(file, "/");
    string *tables = allocate(sizeof(parts) - 1);
    foreach (int depth: sizeof(tables)) tables[depth] = implode(parts[0..depth], "/") + "/vnums.txt";
    return map(filter(tables, (: file_size($1) >= 0 :)), (: ({ $1, read($1) }) :));
}

private struct script compile(string file) {
    // The compiler takes one file at a time, and a library that ">use" loads could ask for another.
    if (this_object() in caller_stack() && find_object(COMPILER) in caller_stack())
        raise_error("No script can be loaded while one is compiled.\n");
    struct script script;
    string error = judge_file(file) || catch(script = COMPILER->compile(file, read(file), number_tables(file)); nolog);
    return error ? (<script> file: file, errors: ({ ({ file, 1, 0, trim(error, 3, "*\n") }) })) : script;
}

// Compiles a file into `fresh`, with those that it calls or loads and that are not among `known`. Gives the errors.
private mixed **compile_all(string file, mapping known, mapping fresh) {
    struct script script = fresh[file] = compile(file);
    mixed **errors = script.errors;
    foreach (string other, int line: script.imports || ([])) {
        if (!fresh[other] && !known[other]) errors += compile_all(other, known, fresh);
        struct script called = fresh[other] || known[other];
        if (line && !sizeof(called.errors) && !called.programs[""])
            errors += ({ ({ file, line, 0, other + " has headings. Only a file without them can be called." }) });
    }
    return errors;
}

private string list_errors(mixed **errors) {
    return implode(map(errors, (: $1[0] + ":" + $1[1] + ": " + $1[3] :)), "\n");
}

// Gives the errors, or 0.
private string load(string file) {
    mapping fresh = ([]);
    if (stamps[file]) stamps[file] = stamp_of(file);
    mixed **errors = compile_all(file, scripts, fresh);
    if (sizeof(errors)) return list_errors(errors);
    foreach (string each: fresh) stamps[each] = stamp_of(each);
    scripts += fresh;
    return 0;
}

// For "mudlark check": each mistake in a file as ({ file, line, column, message }).
mixed **check(string file) { return compile_all(absolute_path(file), ([]), ([])); }

private struct script script_of(string file) {
    if (!scripts[file]) file = absolute_path(file);
    string errors = !scripts[file] && load(file);
    if (errors) raise_error(errors + "\n");
    return scripts[file];
}

// The script of a file, which is loaded if need be. Its mistakes are raised. Only the lib's own mobs share the
// original, since whoever has that can change it for all.
struct script query_script(string file) {
    return program_name(previous_object()) in ({ MOBPROG ".c", PROG_THING ".c" })
        ? script_of(file) : deep_copy(script_of(file));
}

closure query_program(string file, string name) {
    closure program = script_of(file).programs[name];
    if (!program) raise_error(file + " no longer has the program that was called.\n");
    return program;
}

private string judge_description(string file) {
    return !script_of(file).properties
        && file + ":1: A script needs a \">mobile\" to be a mob by itself, or an \">object\" to be a thing.";
}

// Why a file cannot be cloned as a mob, in a form that is safe to show; or 0.
string judge_mob(string file) {
    file = absolute_path(file);
    string refusal = !scripts[file] && load(file) || judge_description(file);
    if (!refusal) load_object(file);
    return refusal && literal(refusal);
}

// For the master, which gives the object the file's name. Its clones then find their script by their own names.
object make_blueprint(string name) {
    string file = absolute_path(name);
    if (!is_root(previous_object()) || file_size(file) < 0) return 0;
    if (judge_description(file)) raise_error(judge_description(file) + "\n");
    return clone_object(script_of(file).is_thing ? PROG_THING : MOBPROG);
}

// For a mob, when it gets its script.
void enrol(string file) {
    object **batches = mobs[file] ||= ({ ({}) });
    if (sizeof(batches[<1]) >= MOBS_IN_A_BATCH) {
        // One batch in turn is cleared of the dead, and filled up if that has made room.
        batches = batches[1..] + ({ batches[0] - ({ 0 }) });
        if (sizeof(batches[<1]) >= MOBS_IN_A_BATCH) batches += ({ ({}) });
    }
    batches[<1] += ({ previous_object() });
    mobs[file] = batches;
}

// The mobs that run a file, in several arrays.
object **query_mobs(string file) { return map(mobs[file] || ({}), (: $1 - ({ 0 }) :)); }

// From each loaded file to the number of its mobs.
mapping query_scripts() {
    return map(scripts, function int(string file, struct script script) {
        int count = 0;
        foreach (object *batch: query_mobs(file)) count += sizeof(batch);
        return count;
    });
}

private void renew(object **batches) {
    if (sizeof(batches) > 1) call_out(#'renew, 1, batches[1..]);
    foreach (object mob: sizeof(batches) ? batches[0] : ({}))
        if (mob) catch(mob->reload_script(); publish);
}

private string replace(string file) {
    string errors = load(file);
    if (errors) return errors + "\n" + file + (scripts[file] ? " was not updated. The old script is still running."
        : " does not load.");
    renew(query_mobs(file));
    return 0;
}

// Reads a file again, for the console. Gives what went wrong, or 0.
string reload(string file) {
    if (!is_root(previous_object())) raise_error("Only /secure may call this.\n");
    return replace(absolute_path(file));
}

// The same for the wizard who typed. Gives the answer.
string update(string file) {
    file = absolute_path(file);
    if (!actor() || !master()->may_write(geteuid(actor()), file)) return "You may update only what you may write.";
    string deed = scripts[file] ? "Updated " : "Loaded ";
    return replace(file) || deed + file + ".";
}

private void look_for_changes() {
    call_out(#'look_for_changes, SECONDS_BETWEEN_LOOKS);
    foreach (string file: filter(m_indices(stamps), (: stamps[$1] != stamp_of($1) :)))
        CHANNELS->broadcast("wiz", literal(replace(file) || "Reloaded " + file + "."));
}

protected void create() {
#ifdef RELOAD_CHANGED_FILES
    look_for_changes();
#endif
}
