
/* Appended to the master under trial, whose own versions of these applies begin with a capital.
 * It refuses the network, loads the files of corpus/batch.h, and reports in lines on stderr.
 */
#pragma weak_types, sloppy, no_warn_applied_functions, no_warn_unused_variables, no_simul_efuns
#include "/corpus/batch.h"

private mixed corpus_original(string name, mixed *args) {
    closure apply_ = efun::symbol_function(name, efun::this_object());
    return apply_ && efun::apply(apply_, args);
}

private void corpus_report(varargs mixed *fields) {
    string line = "\n@corpus";
    foreach (mixed field : fields)
        line += "\t" + efun::implode(efun::explode(efun::explode("" + field, "\n")[0], "\t"), " ");
    efun::debug_message(line + "\n", 2);
}

int privilege_violation(string operation, varargs mixed *args) {
    if (operation in ({ "net_connect", "send_udp", "erq", "attach_erq_demon", "mysql", "pgsql" }))
        return 0;
    return corpus_original("Privilege_violation", ({ operation }) + args);
}

void log_error(string file, string text, int is_warning, varargs mixed *args) {
    corpus_report(is_warning ? "warning" : "error", file, text);
    corpus_original("Log_error", ({ file, text, is_warning }) + args);
}

string *epilog(varargs mixed *args) {
    string *files;
    catch(files = corpus_original("Epilog", args));
    return (files || ({})) + CORPUS_FILES;
}

/* A value without what differs by right: the order of keys, the numbers of clones, and the time. */
private string corpus_describe(mixed value, int depth) {
    if (depth > 3)
        return "...";
    if (efun::pointerp(value))
        return "({" + efun::implode(efun::map(value[0..29], #'corpus_describe, depth + 1), ",") + "})";
    if (efun::mappingp(value)) {
        if (efun::sizeof(value) > 30)
            return "([" + efun::sizeof(value) + " keys])";
        string *entries = ({});
        foreach (mixed key : value)
            entries += ({ corpus_describe(({ key }) + (efun::m_entry(value, key) || ({})), depth) });
        return "([" + efun::implode(efun::sort_array(entries, #'>), ",") + "])";
    }
    if (efun::objectp(value))
        return efun::load_name(value);
    if (efun::intp(value))
        return value > efun::time() - 100000 && value < efun::time() + 100000 ? "time" : "" + value;
    if (efun::stringp(value))
        return efun::sprintf("%Q", value[0..999]);
    return efun::floatp(value) ? "" + value : "type " + efun::get_type_info(value, 0);
}

private void corpus_call_all(object ob) {
    foreach (string name : efun::sort_array(efun::functionlist(ob, 0x80000001), #'>)) {
        mixed result;
        if (!ob || efun::get_eval_cost() < 500000)
            return;
        string error = catch(result = efun::call_other(ob, name); nolog, limit 200000);
        corpus_report("call", name, error ? "error " + error : corpus_describe(result, 0));
    }
}

void preload(string file) {
    object ob;
    if (file[0] != '@') {
        corpus_original("Preload", ({ file }));
    } else if (file == "@") {
        corpus_report("done");
    } else {
        corpus_report("begin", file[1..]);
        efun::configure_object(efun::this_object(), 2 /* OC_EUID */, efun::getuid(efun::this_object()));
        mixed error = catch(ob = efun::load_object(file[1..]); nolog);
        if (ob && CORPUS_CALLS)
            corpus_call_all(ob);
        corpus_report("end", efun::stringp(error) ? error : error ? "thrown value" : "");
    }
}
