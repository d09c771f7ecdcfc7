// Text on its way in and out. Nothing that another game has sent is shown or stored without passing here.
#pragma no_clone, no_shadow

#include <mudlib.h>

#define LONGEST_NAME 32

// A field as a string, whichever type it came as; "" if it is missing.
protected string field(mapping packet, string name) { return name in packet ? to_string(packet[name]) : ""; }

// Whole escape sequences go, so that a coloured list stays legible. printable() sees to any others.
private string harmless(string text) {
    return printable(regreplace(regreplace(text, "\e\\[[0-9;?]{0,32}[@-~]", "", 1), "[\u2028\u2029]", "\n", 1));
}

// Remote text that is safe to show, with its line breaks.
protected string safe_text(string text) { return literal(trim(harmless(text), 3, "\n")); }

// The same as one line of at most `longest` characters.
protected string safe_line(string text, int longest) {
    return literal(shorten(trim(regreplace(harmless(shorten(text, 2 * longest)), "[ \n]+", " ", 1)), longest));
}

// The name of a remote player, as one word.
protected string safe_name(string text) {
    string name = regreplace(text[..2 * LONGEST_NAME], "[^A-Za-z0-9_.-]", "", 1)[..LONGEST_NAME - 1];
    return name == "" ? "somebody" : name;
}
