// Channels, which reach players wherever they are. Each has a command of its name.
#pragma no_clone

#include <habits.h>
#include <mudlib.h>

#define LINES_KEPT 20

// The rank that each channel needs.
#define LOCAL_RANKS    ([ "chat": RANK_PLAYER, "newbie": RANK_PLAYER, "staff": RANK_WIZARD, "wiz": RANK_WIZARD ])
#define INTERMUD_RANKS ([ "intermud": RANK_PLAYER, "intercode": RANK_WIZARD, "interadm": RANK_ADMIN ])
#if HAS_INTERMUD
#define RANKS (LOCAL_RANKS + INTERMUD_RANKS)
#else
#define RANKS LOCAL_RANKS
#endif

private mapping history = ([]);

// The channels that a player may use.
string *query_channels(object player) {
    return sort_array(m_indices(filter(RANKS, (: player->query_rank() >= $2 :))), #'>);
}

int is_listening(object player, string channel) {
    return player->query_rank() >= RANKS[channel] && !(channel in (player->query_setting("muted") || ({})));
}

object *query_listeners(string channel) { return filter(players(), #'is_listening, channel); }

// Whether other games share the channel.
int is_intermud(string channel) { return HAS_INTERMUD && channel in INTERMUD_RANKS; }

// A player's line has the name after the channel's.
private object *ignorers_of(string line) {
    return SPEECH->query_ignorers(lower_case(regmatch(split_word(line)[1], "^[^ :']*")));
}

private string *lines_for(object reader, string channel) {
    string *lines = filter(history[channel] || ({}), (: !(reader in ignorers_of($1)) :));
    return sizeof(lines) ? lines : ({ "Nobody has said anything lately." });
}

private string latest_lines(string channel, object reader = 0) { return implode(lines_for(reader, channel), "\n"); }

// For /secure/intermud: the latest lines of a channel that other games share.
string query_history(string channel) {
    if (!is_root(previous_object())) raise_error("Only /secure may call this.\n");
    return is_intermud(channel) ? latest_lines(channel) : 0;
}

// Any code can make an announcement, but not on the admins' channel. It stays in this game.
void broadcast(string channel, string text) {
    if (INTERMUD_RANKS[channel] == RANK_ADMIN && !is_trusted(previous_object()))
        raise_error("Only the lib may write to that channel.\n");
    if (!(channel in RANKS)) raise_error("There is no channel " + channel + ".\n");
    string line = coloured("MAGENTA", "[" + channel + "]") + " " + text;
    history[channel] = ((history[channel] || ({})) + ({ line }))[<LINES_KEPT..];
    object *listeners = query_listeners(channel) - ignorers_of(line);
    if (is_intermud(channel)) listeners->tell_indented(line);
    else listeners->tell(line);
    listeners->send_chat(channel, regmatch(text, "^[^ :]+(?=: )"), line);
}

private void require_typist(object me) {
    if (!me || me != actor()) raise_error("Permission denied.\n");
}

// What a channel's command does for the player who typed: it sends the text, or without one gives the latest lines.
string use(object me, string channel, string text) {
    require_typist(me);
    if (!is_listening(me, channel)) return "You have turned that channel off. Type \"channels on " + channel + "\".";
    if (text == "") return latest_lines(channel, me);
    string refusal = SPEECH->judge(me);
    if (!refusal) broadcast(channel, me->a_name() + ": " + text);
    return refusal;
}

// The same for a channel that other games share, where a text that begins with ":" is a deed.
string use_intermud(object me, string channel, string text) {
    require_typist(me);
    if (!is_intermud(channel)) return NO_MUDS;
    if (!is_listening(me, channel) || text == "" && !history[channel]) return use(me, channel, text);
    if (text == "") {
        foreach (string line: lines_for(me, channel)) me->tell_indented(line);
        return 0;
    }
    int is_emote = !!regmatch(text, "^:[A-Za-z]");
    string refusal = SPEECH->judge(me) || INTERMUD->speak(channel, text[is_emote..], is_emote);
    if (!refusal) broadcast(channel, me->a_name() + (is_emote ? " " : ": ") + text[is_emote..]);
    return refusal;
}
