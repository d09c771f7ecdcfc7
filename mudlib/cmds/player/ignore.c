#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

#define MOST_IGNORED 50

protected void create() {
    set_help("ignore\nignore NAME\nignore off NAME",
        "Lists whom you ignore, adds a player, or takes one off the list. You do not get what they say, tell, shout"
        " or act out, nor their lines on channels. NAME can be NAME@GAME. The staff cannot be ignored.");
    set_typed_only();
}

private string judge_name(object me, string name) {
    if (regmatch(name, "^[^ @]{1,40}@[^ @]{1,40}$")) return 0;
    if (!ACCOUNTS->exists(name)) return "There is no character of that name.";
    if (name == me->query_name()) return "There is no getting away from yourself.";
    return ACCOUNTS->query_rank(name) && "The staff cannot be ignored.";
}

private void save(object me, string *names) {
    me->set_setting("ignored", names);
    SPEECH->refresh_ignoring(me);
}

protected string execute(object me, string argument) {
    string *names = me->query_setting("ignored") || ({});
    string *words = words_of(lower_case(argument));
    if (!sizeof(words)) return "You ignore " + (sizeof(names) ? list_of(map(names, #'capitalize)) : "nobody") + ".";
    string name = words[<1];
    if (sizeof(words) == 2 && words[0] == "off") {
        if (!(name in names)) return "You are not ignoring anybody of that name.";
        save(me, names - ({ name }));
        return "You listen to " + capitalize(name) + " again.";
    }
    string refusal = sizeof(words) > 1 || name == "off" ? show_usage() : judge_name(me, name);
    if (refusal) return refusal;
    if (sizeof(names - ({ name })) >= MOST_IGNORED) return "You can ignore " + MOST_IGNORED + " players.";
    save(me, names - ({ name }) + ({ name }));
    return "You ignore " + capitalize(name) + ". \"unignore " + name + "\" ends that.";
}
