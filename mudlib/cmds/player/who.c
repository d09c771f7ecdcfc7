#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("who\nwho @GAME", "Lists who is playing, here or in one of the games in \"muds\".");
}

private string describe(object player) {
    string state = (label_of(player) || "")[sizeof(player->a_name())..];
    return sprintf("  %-25s level %2d%s%s", player->query_titled_name() + state, player->query(P_LEVEL),
        player->query(P_CLASS) ? " " + player->query_race_name() + " " + player->query(P_CLASS) : "",
        player->query_rank() ? ", " + RANK_NAMES[player->query_rank()] : "");
}

// Other games are told the same.
string query_list(object asker = 0) {
    string *lines = sort_array(map(filter(players(), (: !$1->is_concealed_from(asker) :)), #'describe), #'>);
    return sizeof(lines) ? "Playing now:\n" + implode(lines, "\n") : "Nobody is playing.";
}

protected string execute(object me, string argument) {
    if (argument[0..0] == "@") {
        if (!HAS_INTERMUD) return NO_MUDS;
        return INTERMUD->who(argument[1..]) || "You ask " + INTERMUD->query_mud_name(argument[1..]) + ".";
    }
    me->page(query_list(me));
    return 0;
}
