#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("close DOOR", "Closes a door or a chest.");
}

protected string execute(object me, string argument) {
    return work_door(me, argument, "close", DOOR_OPEN, DOOR_CLOSED);
}
