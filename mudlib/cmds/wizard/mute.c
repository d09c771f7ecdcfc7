#include <habits.h>
#include <mudlib.h>

inherit TOOL;

#define MOST_MINUTES 525600

protected void create() {
    set_help("mute NAME [MINUTES] REASON\nmute",
        "Keeps somebody of lower rank from addressing other players, also after a new login. The staff and NPCs "
        "still hear them. Without minutes it lasts until \"unmute\". Alone, it lists the mutes. It is logged.");
}

protected string execute(object me, string argument) {
    if (argument == "") return STAFF->list_mutes();
    string *parts = split_word(argument), *rest = split_word(parts[1]);
    int is_timed = !!regmatch(rest[0], "^-?[0-9]+$"), minutes = number_in(rest[0]);
    string reason = is_timed ? rest[1] : parts[1];
    if (is_timed && (minutes < 1 || minutes > MOST_MINUTES)) return "A mute lasts 1 to " + MOST_MINUTES + " minutes.";
    return reason == "" ? show_usage() : STAFF->mute(lower_case(parts[0]), minutes, literal(reason));
}
