#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("clan\nclan list\nclan info NAME\nclan found NAME\nclan invite PLAYER\nclan accept\nclan leave\n"
        "clan rank PLAYER RANK\nclan expel PLAYER\nclan motto TEXT\nclan disband NAME",
        "Shows or runs a clan. The ranks are recruit, member, officer and leader. Officers invite, expel and promote. "
        "All but recruits can take from the clan's money and things: see \"help bank\". \"ctell\" speaks to the clan.");
}

private string show(mapping clan) {
    string text = coloured("BOLD", clan["name"]) + (clan["motto"] ? "\n" + clan["motto"] : "");
    for (int rank = CLAN_LEADER; rank >= CLAN_RECRUIT; rank--) {
        string *names = sort_array(m_indices(filter(clan["members"], (: $2 == rank :))), #'>);
        if (sizeof(names))
            text += "\n" + capitalize(CLAN_RANKS[rank]) + (sizeof(names) > 1 ? "s: " : ": ")
                + list_of(map(names, #'capitalize));
    }
    return text;
}

private string list_clans() {
    string *names = map(CLANS->query_clans(), (: regreplace($1, "(?<![a-z'])[a-z]", (: upper_case($1) :), 1) :));
    return sizeof(names) ? "Clans: " + list_of(names) + "." : "There are no clans yet.";
}

private string change_rank(string argument) {
    string *parts = split_word(lower_case(argument));
    int rank = member(CLAN_RANKS, parts[1]);
    return rank < CLAN_RECRUIT ? "The ranks are " + list_of(CLAN_RANKS[1..]) + "." : CLANS->change_rank(parts[0], rank);
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    string verb = lower_case(parts[0]);
    if (verb == "list") return list_clans();
    if (verb in ({ "", "info", "who" })) {
        mapping clan = CLANS->query_info(parts[1] == "" ? CLANS->query_clan_id(me) : parts[1]);
        return clan ? show(clan) : parts[1] == "" ? "You are in no clan. See \"help clan\"." : "There is no such clan.";
    }
    if (actor() != me) return "Only a player in person can do that.";
    object guest = verb == "invite" && SPEECH->find_listener(me, parts[1]);
    if (verb == "invite" && !guest) return "Nobody of that name is playing.";
    string refusal = verb in ({ "found", "create", "invite", "motto" }) && SPEECH->judge(me, guest);
    if (refusal) return refusal;
    switch (verb) {
    case "found":
    case "create": return CLANS->found(parts[1]);
    case "invite": return CLANS->invite(parts[1]);
    case "accept": return CLANS->accept();
    case "leave": return CLANS->leave();
    case "rank": return change_rank(parts[1]);
    case "expel":
    case "kick": return CLANS->change_rank(parts[1], 0);
    case "motto": return CLANS->set_motto(parts[1]);
    case "disband": return CLANS->disband(parts[1]);
    }
    return show_usage();
}
