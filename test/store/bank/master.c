// A bank whose transfers follow a fixed rule, so that each balance can be worked out from the counts.
#include "/sys/driver_hook.h"

string get_master_uid() { return "root"; }
int valid_store(string key, string euid, string fun, object caller) { return 1; }
int valid_write(string path, string euid, string fun, object caller) { return 1; }
int privilege_violation(string op, mixed who, mixed a, mixed b) { return 1; }
object connect() { return clone_object("/teller"); }

void inaugurate_master(int reason) {
  set_driver_hook(H_LOAD_UIDS, unbound_lambda(({}), "root"));
  set_driver_hook(H_CLONE_UIDS, unbound_lambda(({}), "root"));
}

mapping accounts = ([]);

object account(int number) {
  return accounts[number] ||= clone_object("/account")->open(number);
}

int handle_external_signal(int signal) {
  debug_message("signal " + signal + "\n", 1);
  return 1;
}

void notify_shutdown(string reason) {
  debug_message("closing: " + reason + "\n", 1);
  if (!reason) store_set("closed", "in order");
}

void remove_player(object teller) {
  store_set("removed", store_get("removed") + 1);
  tell_object(teller, "goodbye\n");
}
