#include "/sys/driver_hook.h"

string *events = ({});

void note(string event) { events += ({ event }); }
string *query_events() { return events; }

string get_master_uid() { return "root"; }
int privilege_violation(string operation, mixed who) { return operation == "restart_driver" && who->is_guest() ? -1 : 1; }
mixed valid_read() { return 1; }
mixed valid_write() { return 1; }
int valid_store() { return 1; }
int valid_snoop() { return 1; }
mixed prepare_destruct() { return 0; }
string make_path_absolute(string path) { return "/" + path; }

void inaugurate_master() {
    set_driver_hook(H_LOAD_UIDS, unbound_lambda(({}), "root"));
    set_driver_hook(H_CLONE_UIDS, unbound_lambda(({}), "root"));
    note("boot");
}

object connect() { return clone_object("/user"); }
void disconnect(object user) { note("disconnect"); }
void remove_player(object user) { tell_object(user, "closing\n"); }
void receive_udp(string host, bytes data) { note("udp " + to_text(data, "ascii")); }
void stale_erq() { note("stale erq"); }
int handle_external_signal(int signal) { note("signal " + signal); return 1; }

void prepare_restart() {
    note("before");
    users()->pause();
}

void finish_restart(string failure) { note(failure ? "failed: " + failure : "after"); }
