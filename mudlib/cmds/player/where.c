#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("where [NAME]", "Shows where the players in this area are. The staff see those in all areas.");
}

private int is_in_view(object player, object me) {
    object room = environment(player);
    return room && (me->query_rank() || !player->is_hidden_from(me) && getuid(room) == getuid(environment(me))
        && room->is_lit());
}

private string describe(object player, object me) {
    object room = environment(player);
    return sprintf("  %-25s %s", label_of(player), room->query(P_SHORT) || "Somewhere")
        + (me->query_rank() ? " (" + object_name(room) + ")" : "");
}

protected string execute(object me, string argument) {
    object *found = filter(argument == "" ? players() : ({ find_player(argument) }) - ({ 0 }), #'is_in_view, me);
    if (!sizeof(found)) return "You see no such player in this area.";
    me->page(implode(sort_array(map(found, #'describe, me), #'>), "\n"));
    return 0;
}
