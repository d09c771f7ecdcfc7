// Who may speak and who hears it: mutes, ignoring, and tells. A command that carries a player's words to others asks
// judge() first, and leaves out those of query_deaf().
#pragma no_clone

#include <habits.h>
#include <mudlib.h>

#define TELLS_KEPT 20

// From each player who ignores anybody to those names, so that a word to a crowd need not ask everyone.
private mapping ignoring = ([]);
// From a player to the last who has told it something, and to the latest tells. They go when the player does.
private mapping tells = ([:2]);

// Takes note of whom a player ignores.
void refresh_ignoring(object player) {
    string *names = is_player(player) && player->query_setting("ignored");
    if (sizeof(names)) ignoring[player] = names;
    else m_delete(ignoring, player);
}

protected void create() { map(players(), #'refresh_ignoring); }

// The players who ignore a name such as "ada" or "ada@game". Nobody ignores the staff.
object *query_ignorers(string name) {
    return sizeof(ignoring) && !ACCOUNTS->query_rank(name) ? m_indices(filter(ignoring, (: name in $2 :))) : ({});
}

// Why a living may not address other players, or 0. One who is muted can still address the staff.
string judge(object speaker, object listener = 0) {
    if (!is_player(speaker) || listener && (!is_player(listener) || listener->query_rank())) return 0;
    if (listener && listener in query_ignorers(speaker->query_name()))
        return listener->a_name() + " is not listening to you.";
    return STAFF->describe_mute(speaker->query_name());
}

// The players who do not hear what a living says or acts out.
object *query_deaf(object speaker) {
    if (!is_player(speaker)) return ({});
    string name = speaker->query_name();
    return STAFF->describe_mute(name) ? filter(players() - ({ speaker }), (: !$1->query_rank() :))
        : query_ignorers(name);
}

// The player of that name as far as `seeker` may know, or 0.
object find_listener(object seeker, string name) {
    object player = find_player(name);
    return player && !player->is_concealed_from(seeker) && player;
}

private void keep_line(object player, string line) {
    tells[player, 1] = ((tells[player, 1] || ({})) + ({ line }))[<TELLS_KEPT..];
}

// For the lib: a player has been told something by a name that "reply" can use.
void note_tell(object player, string sender, string line) {
    if (!is_trusted(previous_object())) raise_error("Only the lib may call this.\n");
    tells[player, 0] = lower_case(sender);
    keep_line(player, strftime("%H:%M ") + line);
    player->send_chat("tell", sender, line);
}

private object require_typist() {
    object me = actor();
    if (!me) raise_error("Permission denied.\n");
    return me;
}

// For the player who typed: who has last told it something, or 0.
string query_last_teller() { return tells[require_typist(), 0]; }

// For the player who typed: the latest tells that it has got.
string *query_tells() { return copy(tells[require_typist(), 1]) || ({}); }

private string tell_far(object me, string name, string mud, string text) {
    if (!HAS_INTERMUD) return NO_MUDS;
    return judge(me) || INTERMUD->tell(mud, name, text)
        || "You tell " + capitalize(name) + "@" + INTERMUD->query_mud_name(mud) + ": " + text;
}

// For the player who typed: tells a player of this game or of another. Gives the answer.
string tell(string address, string text) {
    object me = require_typist();
    string name, mud;
    if (sscanf(address, "%s@%s", name, mud) == 2) return tell_far(me, name, mud, text);
    // One who is invisible can be answered.
    object other = address == tells[me, 0] ? find_player(address) : find_listener(me, address);
    if (!other) return "Nobody of that name is playing.";
    if (!interactive(other)) return other->a_name() + " is asleep. Try mail.";
    string refusal = judge(me, other);
    if (refusal) return refusal;
    string line = coloured("CYAN", me->a_name() + " tells you:") + " " + text;
    other->tell(line);
    other->send_chat("tell", me->a_name(), line);
    me->send_chat("tell", me->a_name(), "You tell " + other->a_name() + ": " + text);
    tells[other, 0] = me->query_name();
    keep_line(other, strftime("%H:%M ") + line);
    return "You tell " + other->a_name() + ": " + text
        + (other->query_away() ? "\n" + other->a_name() + " is away from the keyboard." : "");
}
