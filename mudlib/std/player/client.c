// What the game tells a client over GMCP: the character, the room, things and talk.
#include <clients.h>
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>
#include <society.h>
#include <tls.h>

inherit "/std/player/packages";
inherit "/std/player/terminal";

#define MOST_ITEMS 100
#define SECONDS_BETWEEN_GAUGES 6
#define STATUS_CAPTIONS ([ \
    "name": "Name", "fullname": "Title", "level": "Level", "race": "Race", "class": "Class", \
    "alignment": "Alignment", "position": "Position", "gold": "Pence", "enemy": "Enemy", \
])

// What the client was last told. For things, from "inv" and "room" to each thing's entry.
private string sent_vitals;
private nosave mapping sent_status, sent_items = ([]);
private nosave int is_update_due, is_recovery_due;

private int speaks_gmcp() { return interactive() && interactive_info(this_object(), II_PROTOCOLS) & PROTOCOL_GMCP; }

private void send(string package, mixed data) { send_gmcp(this_object(), package, json_serialize(data)); }

private string plain(string text) { return printable(uncoloured(text || "")); }

// Mappers want a number for each room that is the same tomorrow.
private int number_of(string name) { return 1 + to_int("0x" + hash(TLS_HASH_SHA1, name)[0..7]) / 4; }

private mapping make_status() {
    object *enemies = query_enemies();
    return ([
        "name": a_name(), "fullname": plain(query_titled_name()), "level": query(P_LEVEL), "race": query_race_name(),
        "class": query(P_CLASS) || "", "alignment": query(P_ALIGNMENT), "position": query(P_POSITION) || "standing",
        "gold": query(P_COINS), "enemy": sizeof(enemies) ? plain(enemies[0]->a_name()) : "",
    ]);
}

// After the first message, only what has changed.
private void send_status() {
    mapping values = make_status();
    if (!sent_status) {
        send("Char.Name", values & ({ "name", "fullname" }));
        send("Char.StatusVars", STATUS_CAPTIONS);
    }
    mapping changes = sent_status ? filter(values, (: sent_status[$1] != $2 :)) : values;
    sent_status = values;
    if (sizeof(changes)) send("Char.Status", changes);
}

private string id_of(object thing) { return to_string(number_of(object_name(thing))); }

// The letters are those that clients know from the games of Iron Realms.
private string attributes_of(object thing) {
    if (living(thing)) return "m";
    string *programs = inherit_list(thing);
    string use = thing == query_equipped("weapon") ? "l" : thing in query_equipment() ? "w" : ARMOUR ".c" in programs ? "W" : "";
    return use + (CONTAINER ".c" in programs ? "c" : "") + (FOOD ".c" in programs ? "e" : "")
        + (environment(thing) != this_object() && !thing->query(P_FIXED) ? "t" : "");
}

private mapping entries_of(object *things) {
    mapping entries = ([]);
    foreach (object thing: filter(things, (: !is_player($1) :))[..MOST_ITEMS - 1]) {
        string label = label_of(thing);
        if (label) entries[thing] = ([ "id": id_of(thing), "name": plain(label), "attrib": attributes_of(thing) ]);
    }
    return entries;
}

private void send_list(string location, object *things) {
    mapping entries = entries_of(things);
    mapping *items = map(things & m_indices(entries), entries);
    if (location in ({ "inv", "room" })) sent_items[location] = mkmapping(map(items, (: $1["id"] :)), items);
    send("Char.Items.List", ([ "location": location, "items": items ]));
}

private object *things_at(string location) {
    if (location == "inv") return all_inventory();
    return environment() && can_see() ? query_surroundings() : ({});
}

private void send_items(string location) {
    mapping old = sent_items[location], now = ([]);
    if (!old) return send_list(location, things_at(location));
    foreach (object thing, mapping item: entries_of(things_at(location))) now[item["id"]] = item;
    sent_items[location] = now;
    foreach (string id, mapping item: old - now) send("Char.Items.Remove", ([ "location": location, "item": item ]));
    foreach (string id, mapping item: now) {
        if (old[id] && old[id]["name"] == item["name"] && old[id]["attrib"] == item["attrib"]) continue;
        send(old[id] ? "Char.Items.Update" : "Char.Items.Add", ([ "location": location, "item": item ]));
    }
}

private void show_recovery() {
    is_recovery_due = 0;
    this_object()->send_vitals();
}

// Points come back with time and without an event, so gauges that are not full need another look.
private void watch_recovery() {
    if (is_recovery_due) return;
    if (query(P_HP) < query(P_MAX_HP) || query(P_CLASS) && (query(P_MANA) < query(P_MAX_MANA) || query(P_MOVE) < query(P_MAX_MOVE)))
        is_recovery_due = !catch(call_out(#'show_recovery, SECONDS_BETWEEN_GAUGES); nolog);
}

// Tells the client of what has changed in the character and in the things at hand.
void send_vitals() {
    if (!speaks_gmcp()) return;
    string vitals = json_serialize(([
        "hp": query(P_HP), "maxhp": query(P_MAX_HP), "xp": query(P_XP), "maxxp": query_xp_needed(),
        "load": query_load(), "maxload": query(P_CAPACITY), "level": query(P_LEVEL), "coins": query(P_COINS),
    ]) + (query(P_CLASS) ? ([
        "mana": query(P_MANA), "maxmana": query(P_MAX_MANA), "moves": query(P_MOVE), "maxmoves": query(P_MAX_MOVE),
    ]) : ([])));
    if (vitals != sent_vitals) send_gmcp(this_object(), "Char.Vitals", sent_vitals = vitals);
    if (wants("char") || wants("char.vitals")) watch_recovery();
    if (wants("char") || wants("char.status")) send_status();
    // A faulty thing must not break off what the player is doing.
    if (wants("char.items")) catch(send_items("inv"), send_items("room"); publish, reserve 1 + get_eval_cost() / 2);
}

private void send_due_update() {
    is_update_due = 0;
    send_vitals();
}

// What others do to the things at hand comes with a message, so the lists are looked at a moment after one.
protected void notice_text() {
    if (is_update_due || this_interactive() == this_object() || !wants("char.items")) return;
    is_update_due = !catch(call_out(#'send_due_update, 1); nolog);
}

// Tells the client's map where the player is.
void send_room_info() {
    object room = environment();
    if (!room || !speaks_gmcp()) return;
    mapping exits = ([]);
    foreach (string direction, string file: room->query_exits() || ([]))
        exits[COMMANDS->short_form(direction)] = number_of(file);
    string area = capitalize(explode(getuid(room), ":")[<1]);
    mapping info = ([
        "num": number_of(object_name(room)),
        "name": can_see() ? plain(room->query(P_SHORT)) : "Darkness",
        "area": area,
        "environment": room->query(P_TERRAIN) || "indoors",
        "exits": exits,
    ]);
    int *place;
    if (!room->has_room_flag("no_map")) catch(place = ATLAS->query_coordinates(room); publish, reserve 1 + get_eval_cost() / 2);
    // As the mappers for Mudlet read it: the area's number, then east, north and up.
    if (place) info["coords"] = sprintf("%d,%d,%d,%d", number_of(area), place...);
    send("Room.Info", info);
    m_delete(sent_items, "room");
}

// Gives the client a copy of a line of talk that the player has been told, for its chat window.
void send_chat(string channel, string talker, string line) {
    if (!interactive() || !wants("comm.channel")) return;
    send("Comm.Channel.Text", ([ "channel": channel, "talker": plain(talker), "text": plain(line) ]));
}

private void send_channels() {
    if (!interactive() || !wants("comm.channel")) return;
    send("Comm.Channel.List", map(CHANNELS->query_channels(this_object()),
        (: ([ "name": $1, "caption": capitalize($1), "command": $1 ]) :)));
}

// Sends everything afresh, as a new connection needs it.
protected void update_client() {
    sent_vitals = sent_status = 0;
    sent_items = ([]);
    send_room_info();
    send_vitals();
    send_channels();
}

protected void protocol_changed(int protocol) {
    terminal::protocol_changed(protocol);
    if (protocol == PROTOCOL_GMCP) update_client();
}

protected void receive_gmcp(string package, string json) {
    string *before = query_packages();
    packages::receive_gmcp(package, json);
    switch (lower_case(package)) {
    case "char.items.inv": return send_list("inv", things_at("inv"));
    case "char.items.room": return send_list("room", things_at("room"));
    case "mudlark.resume.renew": return TOKENS->renew();
    default: if (sizeof(query_packages() - before)) update_client();
    }
}
