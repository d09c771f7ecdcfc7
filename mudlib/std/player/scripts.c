// A player's classes, and the flags that are shared with the client through GMCP.
#include <mudlib.h>

inherit "/std/player/input";
inherit "/std/living/classes";
inherit "/std/npc/limits";

#define MOST_CLIENT_FLAGS   50
#define LONGEST_CLIENT_TEXT 200
#define LONGEST_MESSAGE     4000
#define MESSAGES_A_SECOND   10

private int counted_at;
private int messages;

protected mixed run_script(closure code, varargs mixed *arguments) { return limits::run_script(code, arguments...); }

private void tell_classes(string event, object actor, mixed *details) {
    mend_scripts();
    object script = find_script("on_" + event);
    if (script) run_script(#'deliver, script, event, actor, details);
}

void on_event(string event, object actor, varargs mixed *details) {
    ::on_event(event, actor, details...);
    if (sizeof(query_classes()) && actor) saving_once(#'tell_classes, event, actor, details);
}

// By their names without "client.".
private mapping client_flags() {
    mapping shared = ([]);
    foreach (string flag, mixed value: query_flags())
        if (flag[0..6] == "client.") shared[flag[7..]] = value;
    return shared;
}

private void send_flags() {
    if (interactive()) send_gmcp(this_object(), "Char.Flags", json_serialize(client_flags()));
}

// Why the client's flags cannot be changed so, or 0.
private string judge_changes(mapping changes) {
    foreach (string name, mixed value: changes) {
        if (!regmatch(name, "^\\w{1,40}\\z")) return "A name has up to 40 letters, digits or _.";
        if (stringp(value) ? sizeof(value) > LONGEST_CLIENT_TEXT : !intp(value) && !floatp(value))
            return "A client's flag is a number, or a text of up to 200 characters.";
    }
    return sizeof(filter(client_flags() + changes, (: $2 :))) > MOST_CLIENT_FLAGS
        && "There can be at most 50 client flags.";
}

void set_flag(string flag, mixed value) {
    if (flag[0..6] != "client.") return ::set_flag(flag, value);
    string refusal = judge_changes(([ flag[7..]: value ]));
    if (refusal) raise_error(refusal + "\n");
    if (value == query_flag(flag)) return;
    ::set_flag(flag, value);
    send_flags();
}

private void take_changes(mapping changes) {
    changes = filter(changes, (: query_flag("client." + $1) != $2 :));
    // Removals first, to make room.
    string *names = sort_array(m_indices(changes), (: !!changes[$1] > !!changes[$2] :));
    foreach (string name: names) ::set_flag("client." + name, changes[name]);
    send_flags();
    foreach (string name: names) {
        if (this_object()) on_event("client_flag", this_object(), "client." + name, changes[name]);
        if (this_object()) emit("client_flag", "client." + name, changes[name]);
    }
}

// Makes all the changes of a message, or gives the reason for making none.
private string receive_flags(string json) {
    if (sizeof(json) > LONGEST_MESSAGE) return "A message has at most 4000 characters.";
    mixed changes;
    if (catch(changes = json_parse(json); nolog) || !mappingp(changes)) return "That is no JSON object.";
    // As harmless as a typed line.
    changes = map(changes, (: stringp($2) ? literal(printable($2) - "\n") : $2 :));
    string refusal = judge_changes(changes);
    if (!refusal) saving_once(#'take_changes, changes);
    return refusal;
}

// The driver calls this with each GMCP message of the client.
protected void receive_gmcp(string package, string json) {
    ::receive_gmcp(package, json);
    if (lower_case(package) != "char.flags.set" || !is_player(this_object()) || !environment()) return;
    if (counted_at != time()) messages = 0;
    counted_at = time();
    if (++messages > MESSAGES_A_SECOND + 1) return;
    string refusal = messages > MESSAGES_A_SECOND ? "There can be at most 10 messages a second." : receive_flags(json);
    if (refusal) send_gmcp(this_object(), "Char.Flags.Error", json_serialize(([ "message": refusal ])));
}

protected void update_client() {
    ::update_client();
    if (sizeof(client_flags())) send_flags();
}
