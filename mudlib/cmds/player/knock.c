#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("knock [on DOOR]", "Knocks on a door, which is heard on its other side.");
}

protected string execute(object me, string argument) {
    object room = environment(me);
    string name = regreplace(lower_case(argument), "^((on|at) )?(the )?", "", 0);
    string direction = room->find_door(name == "" ? "door" : name);
    if (!direction) return "You see no such door.";
    string door = "the " + room->query_door_name(direction);
    object beyond = room_beyond(room, direction);
    if (beyond) beyond->announce("Somebody knocks on " + door + ".");
    me->act("knocks on " + door + ".");
    return "You knock on " + door + ".";
}
