// The command "x y" calls do_x("y").
#include "/sys/configuration.h"
#include "/sys/input_to.h"
#include "/sys/interactive_info.h"
#include "/sys/protocols.h"

int count, is_guest, hears_pause;

int is_guest() { return is_guest; }
void pause() { if (hears_pause) tell_object(this_object(), "pause\n"); }

int perform(string rest) {
    mixed result = call_other(this_object(), "do_" + query_verb(), rest);
    if (result) write(sprintf("%s\n", stringp(result) ? result : to_string(result)));
    return 1;
}

void logon() {
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    add_action("perform", "", 1);
    write("Welcome.\n");
}

void got(string line, int extra) { write(sprintf("got %s %d\n", line, extra)); }

int do_count() { return ++count; }
string do_echo(string text) { return text; }
void do_secret() { input_to(#'got, INPUT_NOECHO | INPUT_PROMPT, "Secret: ", 7); }
void do_ed(string file) { ed(file); }
void do_snoop(string slot) { snoop(this_object(), users()[to_int(slot)]); }
void do_protocols() { configure_interactive(this_object(), IC_PROTOCOLS, PROTOCOL_NAWS | PROTOCOL_MCCP); }
string do_size() { return sprintf("%dx%d", interactive_info(this_object(), II_WINDOW_SIZE)...); }
void do_starttls() { write("go\n"); tls_init_connection(this_object(), (: write("secured " + $1 + "\n") :)); }
void do_stoptls() { tls_deinit_connection(); }
string do_tls() { return (tls_query_connection_info() || ({ 0, 0, 0, 0, "none" }))[4]; }
void do_dial(string port) { clone_object("/user")->dial(to_int(port)); }
void dial(int port) { net_connect("127.0.0.1", port); }
void do_listen() { hears_pause = 1; }
void do_guest() { is_guest = 1; }
string do_restart() { return catch(restart_driver(); nolog); }
void do_hash() { password_hash("x", (: write($1 ? "hashed\n" : "failed\n") :)); }
void do_quit() { destruct(this_object()); }

void do_flood(string lines) {
    configure_interactive(this_object(), IC_MAX_WRITE_BUFFER_SIZE, -1);
    foreach (int line: to_int(lines)) write(line + "." * 1000 + "\n");
}

void do_spin() {
    debug_message("spinning\n");
    limited(function void() { while (1); });
}

// The sum is kept in the object too, so that a world that is ahead of its store shows.
int do_add(string key) {
    int stored = store_get(key);
    if (count && count != stored) return -1;
    store_set(key, count = stored + 1);
    return count;
}
