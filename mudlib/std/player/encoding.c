// The encoding of a connection. A client that does not name its own is taken for UTF-8 or Latin-1, by what it
// last typed. /secure/login has this too.
#include <configuration.h>
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>

// Windows adds letters and the euro sign to Latin-1. They are read, but not sent: a terminal may obey those bytes.
#define LATIN_TYPED "WINDOWS-1252"
#define LATIN_SHOWN "ISO-8859-1"

// What the player wants on this connection, or 0.
private nosave string chosen;

// The encoding in which the client is sent text.
string query_encoding() { return interactive() && explode(interactive_info(this_object(), IC_ENCODING), "/")[0]; }

// The encoding that the client has agreed to, or 0.
protected string query_agreed_encoding() { return interactive() && interactive_info(this_object(), II_CHARSET); }

private void send_in(string name) { configure_interactive(this_object(), IC_ENCODING, name + "//TRANSLIT"); }

// A password is read as at the login, where the player's choice is not yet known.
protected void set_up_encoding(int is_for_password = 0) {
    if (!interactive()) return;
    string wanted = is_for_password ? 0 : chosen;
    string known = wanted || query_agreed_encoding();
    int guesses = !known || wanted in ({ "UTF-8", "US-ASCII" });
    configure_interactive(this_object(), IC_GUESS_ENCODING, guesses && LATIN_TYPED);
    if (known) send_in(known);
}

// With 0 it is left to the client again.
protected void choose_encoding(string name) {
    chosen = name;
    set_up_encoding();
}

// Runs when the client turns out not to use UTF-8.
protected void notice_latin() {}

// The driver calls this before a line with more than ASCII.
protected void encoding_guessed(string name) {
    string shown = name == LATIN_TYPED ? LATIN_SHOWN : name;
    if (chosen || shown == query_encoding()) return;
    send_in(shown);
    if (shown == LATIN_SHOWN) notice_latin();
}

// The driver calls this when the client has agreed to a protocol, which may have set another encoding.
protected void protocol_changed(int protocol) {
    if (protocol == PROTOCOL_CHARSET && query_agreed_encoding()) chosen = 0;
    if (protocol & (PROTOCOL_CHARSET | PROTOCOL_TTYPE)) set_up_encoding();
}
