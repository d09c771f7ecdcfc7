// What this game does for the others. A remote player is always shown as "Name@Game", with the game's name from
// the host list, so none can pass for a local one.
#pragma no_clone, no_shadow

#include <driver_info.h>
#include <habits.h>
#include <mudlib.h>

inherit "/secure/intermud/post";

#define SERVICES       ({ "channel", "finger", "locate", "mail", "ping", "query", "tell", "who" })
#define LONGEST_LINE   1000
#define LONGEST_ANSWER 3000

private mapping answer(string text) {
    string shown = uncoloured(text);
    return ([ "DATA": (sizeof(shown) > LONGEST_ANSWER ? shown[..LONGEST_ANSWER - 5] + "\n..." : shown) + "\n" ]);
}

private string sender_of(mapping host, mapping packet) {
    return capitalize(safe_name(field(packet, "SND"))) + "@" + host["name"];
}

private string *names_of(object *people) { return sort_array(filter(people, (: !$1->is_unseen() :))->a_name(), #'>); }

private mapping facts() {
    string *hosts = map(all_hosts(), (: sprintf("%s:%s:%d:*:*", $1["name"], $1["address"], $1["port"]) :));
    mapping known = ([
        "commands": implode(SERVICES, ":"),
        "hosts": implode(hosts, "\n"),
        "inetd": "Mudlark 1",
        "info": MUD_NAME + ", a Mudlark game",
        "mud_port": (driver_info(DI_MUD_PORTS) + ({ 0 }))[0],
        "time": ctime(time()),
        "users": implode(names_of(filter(players(), #'interactive)), "\n")[..LONGEST_ANSWER - 1],
        "version": "Mudlark, with the LPC of LDMud " + __VERSION__,
#ifdef INTERMUD_EMAIL
        "email": INTERMUD_EMAIL,
#endif
#ifdef INTERMUD_WWW
        "www": INTERMUD_WWW,
#endif
    ]);
    return known + ([ "list": implode(sort_array(m_indices(known) + ({ "list" }), #'>), ":") ]);
}

// Programs read these replies, so an unknown topic gets one without data.
private mapping serve_query(string topic) {
    mapping known = facts();
    return ([ "QUERY": safe_name(topic) ]) + (topic in known ? ([ "DATA": known[topic] ]) : ([]));
}

private mapping serve_locate(mapping packet) {
    string name = capitalize(lower_case(safe_name(field(packet, "DATA"))));
    object player = SPEECH->find_listener(0, name);
    int is_found = player && interactive(player);
    return (packet & ({ "user", "vbs" })) + ([ "fnd": is_found ])
        + answer(name + (is_found ? " is" : " is not") + " playing " + query_own_name() + ".");
}

private mapping serve_tell(mapping host, mapping packet) {
    object player = SPEECH->find_listener(0, safe_name(field(packet, "RCPNT")));
    if (!player) return answer("Nobody of that name is playing.");
    if (!interactive(player)) return answer(player->a_name() + " is asleep. Try mail.");
    string sender = sender_of(host, packet), text = safe_line(field(packet, "DATA"), LONGEST_LINE);
    if (player in SPEECH->query_ignorers(lower_case(sender)))
        return answer(player->a_name() + " is not listening to you.");
    SPEECH->note_tell(player, sender, sender + " tells you: " + text);
    if (packet["METHOD"] in ({ "emote", "gemote" }))
        player->tell_indented(coloured("CYAN", "From afar, " + sender + (packet["METHOD"] == "gemote" ? "'s" : ""))
            + " " + trim(text, 3, "* "));
    else
        player->tell_indented(coloured("CYAN", sender + " tells you:") + " " + text);
    return answer(player->a_name() + " has your message.");
}

private mapping serve_channel(mapping host, mapping packet) {
    // Games differ in which case they write these two headers in.
    string channel = lower_case(field(packet, "CHANNEL" in packet ? "CHANNEL" : "channel"));
    string command = field(packet, "CMD" in packet ? "CMD" : "cmd");
    if (!CHANNELS->is_intermud(channel)) return packet["ID"] && answer("There is no such channel here.");
    if (command == "history") return answer(CHANNELS->query_history(channel));
    if (command == "list") {
        string *names = names_of(filter(CHANNELS->query_listeners(channel), #'interactive));
        return answer("Listening to " + channel + ": " + (sizeof(names) ? list_of(names) : "nobody") + ".");
    }
    string joint = packet["EMOTE"] == 2 ? "'s " : packet["EMOTE"] == 1 || command == "emote" ? " " : ": ";
    CHANNELS->broadcast(channel, sender_of(host, packet) + joint + safe_line(field(packet, "DATA"), LONGEST_LINE));
    return packet["ID"] && ([]);
}

protected mapping serve(mapping host, mapping packet) {
    switch (field(packet, "REQ")) {
    case "ping":
        return answer(query_own_name() + " is alive.");
    case "query":
        return serve_query(field(packet, "DATA"));
    case "who":
        return answer("/cmds/player/who"->query_list());
    case "finger":
        return answer("/cmds/player/finger"->query_report(lower_case(safe_name(field(packet, "DATA")))));
    case "locate":
        return serve_locate(packet);
    case "tell":
        return serve_tell(host, packet);
    case "channel":
        return serve_channel(host, packet);
    case "mail":
        return serve_mail(host, packet);
    }
    return packet["ID"] && answer(query_own_name() + " does not know that request.");
}
