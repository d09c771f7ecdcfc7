#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("open DOOR",
        "Opens a chest or a door, which you can also name by its direction. A locked one needs \"unlock\" first.");
}

protected string execute(object me, string argument) { return work_door(me, argument, "open", DOOR_CLOSED, DOOR_OPEN); }
