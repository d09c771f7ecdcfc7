#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("lock DOOR", "Locks a closed door or a chest, if you carry its key.");
}

protected string execute(object me, string argument) {
    return work_door(me, argument, "lock", DOOR_CLOSED, DOOR_LOCKED);
}
