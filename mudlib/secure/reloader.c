// Recompiles programs in place, for the "update" command and for files that have changed on disk.
#pragma no_clone, no_inherit

#include <files.h>
#include <mudlib.h>
#include <rtlimits.h>

inherit "/secure/record";

#define SECONDS_BETWEEN_LOOKS 2

// From a program that did not compile to the state of its files then, so that it is tried once for each change.
private mapping broken = ([]);

// The driver keeps the variables, so an object must be told to run its new create().
private void refresh(object ob) { ob->refresh(); }

// For a master that has programs_updated() in place of refresh_object().
void refresh_objects(object *blueprints) {
    require_root();
    limited(function void() {
        foreach (object blueprint: blueprints - ({ 0 }))
            foreach (object ob: ({ blueprint }) + clones(blueprint, 2))
                if (ob) catch(limited(#'refresh, ({ LIMIT_DEFAULT }) * LIMIT_MAX, ob); publish);
    });
}

// `report` gets whether the new code runs, a remark on what went wrong, and the number of heirs. If the program is
// running, that is when this evaluation has ended.
private void recompile(object blueprint, closure report) {
    closure done = function void(object *blueprints, string error, object *failed, int is_undone) {
        failed -= ({ 0 });
        string where = sizeof(failed) ? " in " + object_name(failed[0]) : "";
        if (sizeof(failed) > 1) where += " and others";
        funcall(report, !is_undone, !error ? "" : is_undone ? " Its create() failed."
            : " But create() failed" + where + ", so the old descriptions stay there.", sizeof(blueprints) - 1);
    };
    string error = catch(recompile_object(blueprint, #'refresh, done); nolog);
    if (error) funcall(report, 0, "Error in recompiling" in error ? "" : " " + trim(error, 3, "*\n"), 0);
}

private string update_for(object wizard, string file) {
    if (!master()->may_write(geteuid(wizard), file)) return "You may update only what you may write.";
    object blueprint = find_object(file);
    if (!blueprint) return file + " is not loaded.";
    // An array, since a closure gets copies of the variables around it.
    string *answer = ({ 0 });
    recompile(blueprint, function void(int is_updated, string remark, int heirs) {
        string others = heirs ? " and " + heirs + " that inherit" + (heirs == 1 ? "s" : "") + " it" : "";
        string text = is_updated ? "Updated " + file + others + "." + remark
            : file + " was not updated." + remark + " The old code is still running.";
        if (answer[0] && wizard) wizard->tell(literal(text));
        answer[0] = text;
    });
    return answer[0] ||= "Compiled " + file + ".";
}

// For the wizard who typed. Gives the answer.
string update(string file) {
    require_actor(RANK_WIZARD);
    return update_for(actor(), file);
}

// The same for the loaded programs that include a header which has changed, as far as the wizard may write them.
string update_includers(string header) {
    require_actor(RANK_WIZARD);
    object wizard = actor();
    object *includers = filter(map(outdated_programs(), #'find_object),
        (: $1 && header in include_list($1) && master()->may_write(geteuid(wizard), object_name($1)) :));
    string *answers = map(map(includers, #'object_name), (: update_for(wizard, $1) :));
    return sizeof(answers) ? implode(answers, " ") : "Nothing that is loaded needs an update for " + header + ".";
}

private string state_of(object blueprint) {
    string *files = filter(include_list(blueprint), (: stringp($1) && file_size($1) >= 0 :));
    return save_value(map(files, (: get_dir($1, GETDIR_SIZES | GETDIR_DATES) :)));
}

private void look_for_changes() {
    call_out(#'look_for_changes, SECONDS_BETWEEN_LOOKS);
    foreach (string program: outdated_programs()) {
        object blueprint = find_object(program);
        if (!blueprint || broken[program] == state_of(blueprint)) continue;
        broken[program] = state_of(blueprint);
        recompile(blueprint, function void(int is_updated, string remark, int heirs) {
            // The others may have failed because of this one.
            if (is_updated) broken = ([]);
            if (is_updated || remark != "")
                CHANNELS->broadcast("wiz", (is_updated ? "Reloaded " : "Could not reload ") + program + "." + remark);
        });
    }
}

void start_up() {
    require_root();
#ifdef RELOAD_CHANGED_FILES
    look_for_changes();
#endif
}
