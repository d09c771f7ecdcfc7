// The Zebedee intermud daemon. This file is what players ask of other games; its parts are in intermud/.
// Each request acts for the player who typed, gives a refusal or 0, and tells that player the answer later.
#pragma no_clone, no_inherit

#include <mudlib.h>

inherit "/secure/intermud/services";

#define LONGEST_ANSWER 16000
#define MOST_LINES     300
#define TOO_FAST       "You are sending too much to other games. Wait a moment."

// The master calls this at the start if letters are waiting.
void start_up() {
    require_root();
    try_spool();
}

// For the master.
void receive(string address, int port, bytes datagram) {
    require_root();
    take_datagram(address, port, datagram);
}

private void show_reply(object player, string mud, mapping reply) {
    if (!player) return;
    if (!reply) return player->tell(mud + " does not answer.");
    // This is how some games meet a request that comes again because their reply was lost.
    if (reply["SYS"] == "R") return player->tell(mud + " got that, but its answer was lost.");
    string whole = shorten(field(reply, "DATA"), LONGEST_ANSWER);
    string start = regmatch(whole, "^([^\n]*\n?){0," + MOST_LINES + "}");
    string text = safe_text(start == whole ? whole : start + "...");
    if (text == "") return player->tell(mud + " has nothing to say to that.");
    player->tell_indented(coloured("CYAN", mud + " answers:") + ("\n" in text ? "\n" : " ") + text);
}

private string request(string mud, mapping fields) {
    if (!actor()) return "Only a player who types it can ask another game.";
    object player = actor();
    mapping host = find_host(mud);
    if (!host) return NO_SUCH_MUD;
    if (!spend("player", player->query_name())) return TOO_FAST;
    ask(host, fields + ([ "SND": player->query_name() ]), (: show_reply(player, host["name"], $1) :));
    return 0;
}

// The name of a game as the host list spells it, or 0.
string query_mud_name(string mud) { return (find_host(mud) || ([]))["name"]; }

string ping(string mud) { return request(mud, ([ "REQ": "ping" ])); }

string query(string mud, string topic) { return request(mud, ([ "REQ": "query", "DATA": uncoloured(topic) ])); }

string who(string mud) { return request(mud, ([ "REQ": "who" ])); }

string finger(string mud, string name) { return request(mud, ([ "REQ": "finger", "DATA": uncoloured(name) ])); }

string tell(string mud, string name, string text) {
    if (name != safe_name(name)) return "An address has the form NAME@GAME.";
    return request(mud, ([ "REQ": "tell", "RCPNT": name, "DATA": uncoloured(text) ]));
}

// Games differ in which case they read these two headers in.
private mapping channel_request(string channel, string command) {
    return ([ "REQ": "channel", "CHANNEL": channel, "channel": channel ])
        + (command ? ([ "CMD": command, "cmd": command ]) : ([]));
}

// `command` is "list" or "history".
string ask_channel(string mud, string channel, string command) {
    // Some games drop a request without data. But those that keep no history would broadcast it.
    return request(mud, channel_request(channel, command) + (command == "list" ? ([ "DATA": "list" ]) : ([])));
}

// Asks every game. Those that have the player are shown as they answer.
string locate(string name) {
    string asker = require_actor();
    object player = actor();
    mapping *hosts = all_hosts();
    if (!sizeof(hosts)) return NO_MUDS;
    if (!spend("player", asker, 4)) return TOO_FAST;
    mapping tally = ([ "open": sizeof(hosts), "silent": ({}) ]);
    closure count = function void(mapping reply, string mud) {
        if (!reply || reply["SYS"] == "R") tally["silent"] += ({ mud });
        else if (reply["fnd"] == 1 && ++tally["found"]) show_reply(player, mud, reply);
        if (--tally["open"] || tally["found"] || !player) return;
        player->tell("No other game has " + capitalize(name) + " playing."
            + (sizeof(tally["silent"]) ? " " + list_of(tally["silent"]) + " did not answer." : ""));
    };
    mapping fields = ([ "REQ": "locate", "SND": asker, "user": asker, "vbs": 1, "DATA": uncoloured(name) ]);
    foreach (mapping host: hosts) ask(host, fields, (: funcall(count, $1, host["name"]) :));
    return 0;
}

// Sends a line on a channel to every game. As the protocol has it, this is not tried again.
string speak(string channel, string text, int is_emote) {
    string speaker = require_actor();
    if (!CHANNELS->is_intermud(channel) || !CHANNELS->is_listening(actor(), channel))
        raise_error("Permission denied.\n");
    if (!spend("player", speaker)) return TOO_FAST;
    mapping fields = channel_request(channel, is_emote ? "emote" : 0)
        + ([ "SND": capitalize(speaker), "DATA": uncoloured(text) ]) + (is_emote ? ([ "EMOTE": 1 ]) : ([]));
    foreach (mapping host: all_hosts()) notify(host, fields);
    return 0;
}
