#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("exits", "Lists the ways out, and where each leads.");
}

private string describe(string direction, object room, int can_see) {
    object beyond = room->query_door_state(direction) == DOOR_OPEN && room_beyond(room, direction);
    string where = room->query_door_state(direction) != DOOR_OPEN ? "the " + room->query_door_name(direction) + " is closed"
        : can_see && beyond && beyond->is_lit() && beyond->query(P_SHORT) || "too dark to tell";
    return sprintf("  %-10s %s", direction, where);
}

protected string execute(object me, string argument) {
    object room = environment(me);
    string *ways = sort_array(m_indices(room->query_exits() || ([])), #'>);
    return sizeof(ways) ? "Exits:\n" + implode(map(ways, #'describe, room, me->can_see()), "\n") : "There is no way out.";
}
