// A player's screen. All text comes through catch_tell(), which drops control characters, turns colours such as
// %^RED%^ into what the terminal takes, and wraps to the window.
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>
#include <tls.h>

inherit LIVING;
inherit "/std/player/encoding";

#define NARROWEST 20
#define WIDEST    100
#define PLAIN_LINE "^\\w[ -$&-~]*\\n\\z"
#define COLOURS ([ \
    "RESET": "\e[0m", "BOLD": "\e[1m", "RED": "\e[31m", "GREEN": "\e[32m", "YELLOW": "\e[1;33m", \
    "BLUE": "\e[1;34m", "MAGENTA": "\e[35m", "CYAN": "\e[36m", 0: "", \
])

private mapping settings = ([]);
private string sent_vitals;

// One of the player's own choices, such as "colour" or "aliases"; 0 if it was never made.
nomask mixed query_setting(string name) { return deep_copy(settings[name]); }

protected void settings_changed() {}

// Only the player's own commands can change these.
nomask void set_setting(string name, mixed value) {
    if (actor() != this_object()) raise_error("Only the player can change that.\n");
    settings[name] = deep_copy(value);
    settings_changed();
}

protected mapping query_settings() { return deep_copy(settings); }

protected void restore_settings(mapping saved) { settings = saved; }

// Whether the player gets colours.
int has_colour() {
    if (settings["colour"]) return settings["colour"] == "on";
    mixed *terminal = interactive() && interactive_info(this_object(), II_TERMINAL);
    if (!terminal) return 0;
    int features = terminal[TERMINAL_MTTS];
    if (features) return features & MTTS_ANSI && !(features & MTTS_SCREEN_READER);
    return !regmatch(lower_case(terminal[TERMINAL_TYPE] || ""), "^(dumb|unknown|vt[0-9]+)$");
}

private int window(int dimension) {
    int *size = interactive() && interactive_info(this_object(), II_WINDOW_SIZE);
    return size && size[dimension];
}

// The width to which text is wrapped.
int query_width() { return max(NARROWEST, settings["width"] || min(window(0) || 80, WIDEST)) - 1; }

// The lines on a page of the pager.
int query_height() { return max(5, settings["height"] || window(1) || 24) - 1; }

private void show(string text, int indent, int is_wrapped = 1) {
    if (!interactive()) return;
    // A prompt has no newline, and must keep the blank at its end.
    int width = is_wrapped && "\n" in text ? query_width() : 0;
    // Most of what a crowd hears is one short line without colours.
    if (sizeof(text) <= width && regmatch(text, PLAIN_LINE)) return tell_object(this_object(), text);
    tell_object(this_object(), terminal_colour(printable(text), has_colour() ? COLOURS : ([ 0: "" ]), width, indent));
}

// The driver calls this with all text for the player.
nomask void catch_tell(string text) { show(text, 0); }

// The driver calls this with what a snooped player types and sees. That has been coloured already.
protected nomask void catch_snoop(string text) { show(literal(regreplace(text, "\e\\[[0-9;]*m", "", 1)), 0); }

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

// Tells the client's gauges of what has changed.
void send_vitals() {
    if (!interactive() || !(interactive_info(this_object(), II_PROTOCOLS) & PROTOCOL_GMCP)) return;
    string vitals = json_serialize(([
        "hp": query(P_HP), "maxhp": query(P_MAX_HP), "xp": query(P_XP), "maxxp": query_xp_needed(),
        "load": query_load(), "maxload": query(P_CAPACITY), "level": query(P_LEVEL), "coins": query(P_COINS),
    ]));
    if (vitals != sent_vitals) send_gmcp(this_object(), "Char.Vitals", sent_vitals = vitals);
}

// Mappers want a number for each room that is the same tomorrow.
private int number_of(string room) { return 1 + to_int("0x" + hash(TLS_HASH_SHA1, room)[0..7]) / 4; }

// Tells the client's map where the player is.
void send_room_info() {
    object room = environment();
    if (!interactive() || !room) return;
    mapping exits = ([]);
    foreach (string direction, string file: room->query_exits() || ([]))
        exits[COMMANDS->short_form(direction)] = number_of(file);
    send_gmcp(this_object(), "Room.Info", json_serialize(([
        "num": number_of(object_name(room)),
        "name": can_see() && terminal_colour(room->query(P_SHORT) || "", ([ 0: "" ])) || "Darkness",
        "area": capitalize(explode(getuid(room), ":")[<1]),
        "environment": room->query(P_TERRAIN) || "indoors",
        "exits": exits,
    ])));
}

// Sends everything afresh, as a new connection needs it.
protected void update_client() {
    sent_vitals = 0;
    send_vitals();
    send_room_info();
}

// The driver calls this when the client has agreed to a protocol.
protected void protocol_changed(int protocol) {
    encoding::protocol_changed(protocol);
    if (protocol == PROTOCOL_GMCP) update_client();
}
