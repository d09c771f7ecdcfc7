#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("kick NAME REASON",
        "Saves somebody of lower rank and throws them out of the game. They can come back at once; \"ban\" prevents"
        " that. It is logged. With anything but a character and a reason, this is the kick that players have.");
}

int gives_way(object me, string argument) {
    string *parts = split_word(lower_case(argument));
    return parts[1] == "" || !ACCOUNTS->exists(parts[0]);
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    return parts[1] == "" ? show_usage() : STAFF->kick(lower_case(parts[0]), literal(parts[1]));
}
