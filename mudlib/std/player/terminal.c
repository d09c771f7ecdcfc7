// A player's screen. All text comes through catch_tell(), which drops control characters, turns colours such as
// %^RED%^ or %^#ff8800%^ and links into what the terminal takes, and wraps to the window.
#include <clients.h>
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>

inherit LIVING;
inherit "/std/player/encoding";
inherit "/std/player/links";

#define NARROWEST 20
#define WIDEST    100
// A screen reader pauses at the end of each line.
#define UNBROKEN  2000
#define PLAIN_LINE "^\\w[ -$&-~]*\\n\\z"
#define COLOURS ([ \
    "RESET": "\e[0m", "BOLD": "\e[1m", "RED": "\e[31m", "GREEN": "\e[32m", "YELLOW": "\e[1;33m", \
    "BLUE": "\e[1;34m", "MAGENTA": "\e[35m", "CYAN": "\e[36m", \
])
#define ESCAPES "\e\\[[0-9;]*m|\e\\[4z<[^>]*>\e\\[7z|\e\\]8;;[^\e]*\e\\\\"

private mapping settings = ([]);

// One of the player's own choices, such as "colour" or "aliases"; 0 if it was never made.
nomask mixed query_setting(string name) { return deep_copy(settings[name]); }

protected mixed choice_of(string name) { return settings[name]; }

protected void settings_changed() {}

// Only the player's own commands can change these.
nomask void set_setting(string name, mixed value) {
    if (actor() != this_object()) raise_error("Only the player can change that.\n");
    settings[name] = deep_copy(value);
    forget_traits();
    settings_changed();
}

protected mapping query_settings() { return deep_copy(settings); }

protected void restore_settings(mapping saved) { settings = saved; }

private int window(int dimension) {
    int *size = interactive() && interactive_info(this_object(), II_WINDOW_SIZE);
    return size && size[dimension];
}

// The width to which text is wrapped.
int query_width() {
    return max(NARROWEST, settings["width"] || (uses_screen_reader() ? UNBROKEN : min(window(0) || 80, WIDEST))) - 1;
}

// The lines on a page of the pager.
int query_height() { return max(5, settings["height"] || window(1) || 24) - 1; }

// Without the rules, bars and padding that a screen reader would spell out. The bare prompt says nothing either.
private string for_the_ear(string text) {
    if (text == "> ") return "";
    text = regreplace(text, "(?m)^[-=_*~#+| ]{4,}\\n|\\[[-=#*. ]{4,}\\]|[-=_*~]{4,}", "", 1);
    return regreplace(text, "(?<=[^ \\n])  +", " ", 1);
}

private string code_for(string key) {
    return code_of_link(key) || (has_colour() ? COLOUR_CODES->code_for(key, query_colour_depth()) : "");
}

private string render(string text, int width, int indent) {
    mapping codes = has_colour() ? COLOURS : ([]);
    codes[0] = has_colour() || query_link_style() ? #'code_for : "";
    if (!query_link_style()) return terminal_colour(printable(text), codes, width, indent);
    string shown = terminal_colour(printable_with_links(text), codes, width, indent);
    return shown - "\x01" + end_link();
}

// Runs whenever the player is shown something.
protected void notice_text() {}

private void show(string text, int indent, int is_wrapped = 1) {
    if (!interactive()) return;
    notice_text();
    if (is_wrapped && uses_screen_reader()) text = for_the_ear(text);
    // A prompt has no newline, and must keep the blank at its end.
    int width = is_wrapped && "\n" in text ? query_width() : 0;
    // Most of what a crowd hears is one short line without colours.
    if (sizeof(text) <= width && regmatch(text, PLAIN_LINE)) return tell_object(this_object(), text);
    tell_object(this_object(), render(text, width, indent));
}

// The driver calls this with all text for the player.
nomask void catch_tell(string text) { show(text, 0); }

// The driver calls this with what a snooped player types and sees. That has been coloured already.
protected nomask void catch_snoop(string text) { show(literal(regreplace(text, ESCAPES, "", 1)), 0); }

void tell(string text) { catch_tell(text + "\n"); }

// As tell(), but all lines after the first are indented, so that none of a stranger's can pass for the game's own.
void tell_indented(string text) { show(text + "\n", 2); }

// As tell(), but the lines stay as they are, as code needs it.
void tell_unwrapped(string text) { show(text + "\n", 0, 0); }

// Only the player's own commands can change this. With 0 it is left to the client.
nomask void set_encoding(string name) {
    set_setting("encoding", name);
    // Without a choice, a connection begins in UTF-8.
    choose_encoding("UTF-8");
    choose_encoding(name);
}

protected void notice_latin() { tell("Your client seems to use Latin-1. If letters look wrong, see \"help encoding\"."); }

// For a new connection. What its client has agreed to counts for more than what was chosen for another.
protected void begin_encoding() {
    string agreed = query_agreed_encoding();
    choose_encoding(!agreed && settings["encoding"]);
    if (!agreed && !settings["encoding"] && query_encoding() != "UTF-8") notice_latin();
}

// The driver calls this when the client has agreed to a protocol.
protected void protocol_changed(int protocol) {
    encoding::protocol_changed(protocol);
    forget_traits();
}
