#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("scan", "Shows who is in the rooms next to this one.");
}

private int is_seen(object other, object me) { return living(other) && label_of(other) && !other->is_hidden_from(me); }

private string describe(string direction, object room, object me) {
    object beyond = room->query_door_state(direction) == DOOR_OPEN && room_beyond(room, direction);
    object *seen = beyond && beyond->is_lit() ? filter(all_inventory(beyond), #'is_seen, me) : ({});
    return sizeof(seen) && sprintf("  %-10s %s", direction, list_objects(seen));
}

protected string execute(object me, string argument) {
    if (!me->can_see()) return "It is too dark to see.";
    object room = environment(me);
    string *lines = map(sort_array(m_indices(room->query_exits() || ([])), #'>), #'describe, room, me) - ({ 0 });
    return sizeof(lines) ? "Nearby:\n" + implode(lines, "\n") : "You see nobody nearby.";
}
