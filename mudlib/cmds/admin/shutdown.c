#include <mudlib.h>

inherit TOOL;

#define MOST_MINUTES 1440

protected void create() {
    set_help("shutdown MINUTES REASON\nshutdown now [REASON]\nshutdown cancel",
        "Saves everybody and stops the game, at once or after a countdown that all players see. It is logged.");
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    if (argument == "cancel") return ADMIN->cancel_shutdown();
    int minutes = number_in(parts[0]);
    if (parts[0] != "now" && (!minutes || parts[1] == "")) return show_usage();
    if (minutes > MOST_MINUTES) return "A countdown has at most " + MOST_MINUTES + " minutes.";
    ADMIN->shut_down(minutes, parts[1] != "" && literal(parts[1]));
    return 0;
}
