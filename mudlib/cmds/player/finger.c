#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("finger NAME\nfinger NAME@GAME", "Tells you about a character, here or in another game. See \"muds\".");
    set_private();
}

// Other games are told the same.
string query_report(string name, object asker = 0) {
    if (!ACCOUNTS->exists(name)) return "There is no character of that name.";
    object player = SPEECH->find_listener(asker, name);
    string rank = ({ "a player", "a wizard", "an admin" })[ACCOUNTS->query_rank(name)];
    if (!player) return capitalize(name) + " is " + rank + ", and is not in the game.";
    return capitalize(name) + " is " + rank + " of level " + player->query(P_LEVEL) + ", and is "
        + (interactive(player) ? "playing now." : "asleep.");
}

protected string execute(object me, string argument) {
    string name, mud;
    if (argument == "") return show_usage();
    if (sscanf(lower_case(argument), "%s@%s", name, mud) != 2) return query_report(lower_case(argument), me);
    if (!HAS_INTERMUD) return NO_MUDS;
    return INTERMUD->finger(mud, name) || "You ask " + INTERMUD->query_mud_name(mud) + ".";
}
