#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("look\nlook at THING\nlook in CONTAINER",
        "Shows the room, or something in it or in your hands. Short forms: l, x, examine.");
}

protected string execute(object me, string argument) {
    object room = environment(me);
    if (argument == "") return room->describe(me);
    if (!me->can_see()) return "It is too dark to see.";
    string name = regreplace(lower_case(argument), "^((at|in|into) )?(the )?", "", 0);
    object thing = find_near(me, name);
    // "eel" means the eel on the sign rather than the eel pie in one's hand, or a player called Eel.
    string detail = !(thing && living(thing) && !is_player(thing)) && room->query_detail(name, me);
    if (detail || thing) return detail || thing->describe(me);
    foreach (object other: all_inventory(me) + me->query_surroundings())
        if (detail = other->query_detail(name, me)) return detail;
    string direction = room->find_door(name);
    if (!direction) return "You see nothing like that.";
    return "The " + room->query_door_name(direction) + " is "
        + ({ "open.", "closed.", "locked." })[room->query_door_state(direction)];
}
