#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("unlock DOOR", "Unlocks a door or a chest, if you carry its key.");
}

protected string execute(object me, string argument) {
    return work_door(me, argument, "unlock", DOOR_LOCKED, DOOR_CLOSED);
}
