#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("exits", "Lists the ways out, and where each leads.");
}

private string describe(string direction, object room, object me) {
    object beyond = room->query_door_state(direction) == DOOR_OPEN && room_beyond(room, direction);
    string where = room->query_door_state(direction) != DOOR_OPEN
        ? "the " + room->query_door_name(direction) + " is closed"
        : me->can_see() && beyond && beyond->is_lit() && beyond->query(P_SHORT) || "too dark to tell";
    return "  " + (me->link_exit(direction, direction) || direction) + " " * max(1, 11 - sizeof(direction)) + where;
}

protected string execute(object me, string argument) {
    object room = environment(me);
    string *ways = sort_array(m_indices(room->query_exits() || ([])), #'>);
    return sizeof(ways) ? "Exits:\n" + implode(map(ways, #'describe, room, me), "\n") : "There is no way out.";
}
