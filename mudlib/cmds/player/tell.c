#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("tell PLAYER TEXT\ntell PLAYER@GAME TEXT",
        "Speaks to one player, anywhere in this game or in one of those in \"muds\".");
    set_private();
}

protected string execute(object me, string argument) {
    string *parts = split_word(regreplace(argument, "^([^ =]+) *= *", "\\1 ", 0));
    return parts[1] == "" ? show_usage() : SPEECH->tell(lower_case(parts[0]), parts[1]);
}
