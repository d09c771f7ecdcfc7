/* The master for a mudlib whose own does not boot. It allows all but the network, and puts stand-ins in the
 * place of what is missing, so that as many files as possible are compiled to their end.
 */
#include "/corpus/sys/driver_hook.h"
#include "/corpus/stand_ins.h"

private mapping headers = ([]);
private mapping stand_ins = ([]);

private void corpus_report(varargs mixed *fields);

private mapping read_table(string file) {
    mapping table = ([]);
    foreach (string line : explode(read_file(file, 0, 0, "UTF-8") || "", "\n") - ({ "" }))
        table[explode(line, "\t")[0]] = explode(line, "\t")[1];
    return table;
}

void inaugurate_master(int reason) {
    closure root = unbound_lambda(({}), "root");
    set_driver_hook(H_LOAD_UIDS, root);
    set_driver_hook(H_CLONE_UIDS, unbound_lambda(({}), "root"));
    set_driver_hook(H_LWOBJECT_UIDS, unbound_lambda(({}), "root"));
    set_driver_hook(H_AUTO_INCLUDE, symbol_function("auto_include", this_object()));
    set_driver_hook(H_FILE_ENCODING, FILE_ENCODING);
    set_driver_hook(H_MOVE_OBJECT0, unbound_lambda(({ 'item, 'place }), ({ #'set_environment, 'item, 'place })));
#ifdef __COMPAT_MODE__
    set_driver_hook(H_CREATE_OB, "reset");
    set_driver_hook(H_CREATE_CLONE, "reset");
#else
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
#endif
    headers = read_table("/corpus/headers");
    stand_ins = read_table("/corpus/bases");
}

string get_master_uid() { return "root"; }
string auto_include(string file, string included, int is_system) {
    return included || strstr(file, "corpus/") >= 0 ? 0 : AUTO_INCLUDE;
}
string get_simul_efun() { return object_name(load_object("/corpus/simul_efun")); }
int Privilege_violation(varargs mixed *args) { return 1; }
mixed valid_read(varargs mixed *args) { return 1; }
mixed valid_write(string path, varargs mixed *args) { return strstr(path, "corpus/") < 0 && path[<2..] != ".c"; }
mixed prepare_destruct(object ob) { return ob == this_object() && "The master stays.\n"; }
int query_allow_shadow(object victim) { return victim != this_object(); }

mixed include_file(string name, string from, varargs mixed *args) {
    string beside = name[0] == '/' ? name : "/" + implode(explode(from, "/")[..<2] + ({ name }), "/");
    if (strstr(name, "..") < 0 && file_size(beside) >= 0 && (name[0] == '/' || !args[0]))
        return beside;
    return headers[name] || (strstr(name, "..") >= 0 ? 0 : headers[explode(name, "/")[<1]] || "/corpus/empty.h");
}

mixed inherit_file(string name, string heir) {
    string base = regreplace(name, "^/*", "", 0);
    if (base[<2..] == ".c")
        base = base[..<3];
    corpus_report("inherit", heir, base);
    return stand_ins[base];
}
