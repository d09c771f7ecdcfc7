// The particle effects that a player's client is showing. See "man emitter".
#include <mudlib.h>

inherit "/std/player/client";

#define MOST_REMEMBERED 16

// The id of the room's own effect, and those of the others that were started in this room.
private string room_effect;
private string *started = ({});

// Whether the client draws effects, and the player wants them.
int sees_effects() {
    return interactive() && "mudlark.effect" in query_packages() && query_setting("effects") != "off";
}

private void send(string verb, mapping fields) {
    if (interactive()) send_gmcp(this_object(), "Mudlark.Effect." + verb, json_serialize(fields));
}

// For /std/emitter.
void send_effect(string verb, mapping fields) {
    if (!sees_effects()) return;
    string *id = ({ fields["id"] });
    if (verb == "Start") started = (started - id + id)[<MOST_REMEMBERED..];
    send(verb, fields);
}

// Asks the client to play one of its own sound files, such as "bell.wav". A name with a folder is ignored.
void play_sound(string name) {
    if (interactive() && query_setting("effects") != "off" && regmatch(name, "^\\w[-\\w.]{0,60}\\z"))
        send_gmcp(this_object(), "Client.Media.Play", json_serialize(([ "name": name ])));
}

protected void stop_effects() {
    foreach (string id: started) send("Stop", ([ "id": id ]));
    started = ({});
}

// Starts or stops the effect of the room, if P_EFFECT has changed. Call this after changing it with players there.
void update_effect(int is_afresh = 0) {
    if (!sees_effects()) stop_effects();
    string wanted = sees_effects() && environment() && environment()->query(P_EFFECT);
    if (wanted == room_effect && !is_afresh) return;
    if (room_effect) send("Stop", ([ "id": room_effect ]));
    room_effect = wanted;
    // A mistake in an effect must not keep a player from arriving.
    if (wanted) catch(send("Start", ([ "id": wanted, "emitter": load_object(wanted)->query_description() ])); publish);
}

// A new connection shows nothing yet.
protected void begin_effects(string *packages) {
    room_effect = 0;
    started = ({});
    set_packages(packages);
    forget_traits();
}

protected void receive_gmcp(string package, string json) {
    client::receive_gmcp(package, json);
    update_effect();
}
