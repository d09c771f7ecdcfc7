#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("group\ngroup PLAYER\ngroup accept\ngroup leave\ngroup kick PLAYER\ngroup leader PLAYER\ngroup name TEXT",
        "Shows your group, or changes it. \"group ada\" takes Ada in if she follows you, and otherwise invites her. "
        "Members who are in one room join each other's fights, and share the experience by level, with a bonus for "
        "company. See also \"follow\", \"gtell\", \"split\" and \"assist\".");
}

private string show(object me) {
    object *group = GROUPS->query_group(me);
    if (sizeof(group) < 2) return "You are in no group. \"group PLAYER\" begins one.";
    string text = coloured("BOLD", GROUPS->query_group_name(me) || "With you") + ":";
    foreach (object member: group)
        text += sprintf("\n  %s: level %d, health %d/%d%s", capitalize(member->a_name()), member->query(P_LEVEL),
            member->query(P_HP), member->query(P_MAX_HP), environment(member) == environment(me) ? "" : ", elsewhere");
    return text;
}

private string invite(object me, string name) {
    object guest = SPEECH->find_listener(me, name) || find_living(me, name);
    if (!guest) return "Nobody of that name is playing.";
    if (guest == me) return "You are good company already.";
    if (GROUPS->query_leader(guest) == me && !GROUPS->is_charmed(guest)) return GROUPS->add_member(me, guest);
    if (GROUPS->are_allies(me, guest)) return capitalize(guest->the_name()) + " is in the group already.";
    if (!is_player(guest)) return capitalize(guest->the_name()) + " does not follow you.";
    if (GROUPS->is_invited(me, guest)) return guest->a_name() + " has been invited already.";
    if (SPEECH->judge(me, guest)) return SPEECH->judge(me, guest);
    GROUPS->invite(me, guest);
    guest->tell(capitalize(me->the_name()) + " invites you to a group. Type \"group accept\" to join.");
    return "You invite " + guest->a_name() + ".";
}

private string accept(object me, string name) {
    object host = GROUPS->find_host(me, name == "" ? 0 : find_player(name));
    if (!host) return "Nobody has invited you.";
    string refusal = GROUPS->add_member(host, me);
    return refusal || GROUPS->follow(me, host) || "You now follow " + host->the_name() + ".";
}

private string leave(object me) {
    if (!(me in GROUPS->query_members(me)) || sizeof(GROUPS->query_members(me)) < 2) return "You are in no group.";
    GROUPS->remove_member(me);
    return "You leave the group.";
}

private string rename(object me, string name) {
    if (name == "" || sizeof(name) > 40) return "A group's name has 1 to 40 characters.";
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    GROUPS->form_group(me, name);
    GROUPS->tell_group(me, "The group is now called " + name + ".");
    return 0;
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    string verb = lower_case(parts[0]);
    if (verb == "") return show(me);
    if (verb == "accept" || verb == "join") return accept(me, parts[1]);
    if (verb == "leave") return leave(me);
    object *members = GROUPS->query_members(me);
    if (members[0] != me) return "Only the leader can do that.";
    if (verb == "name") return rename(me, parts[1]);
    if (verb != "kick" && verb != "leader") return invite(me, verb == "invite" ? parts[1] : argument);
    object member = select_object(members[1..], parts[1]);
    if (!member) return "Your group has no other member of that name.";
    if (verb == "leader") {
        GROUPS->set_group_leader(member);
        return 0;
    }
    GROUPS->remove_member(member);
    member->tell(capitalize(me->the_name()) + " puts you out of the group.");
    return 0;
}
