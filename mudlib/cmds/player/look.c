#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("look\nlook at THING\nlook in CONTAINER\nlook DIRECTION",
        "Shows the room, or something in it or in your hands. Short forms: l, x, examine.");
}

private string describe_way(object room, string direction) {
    string door = room->query_door_name(direction);
    if (door) return "The " + door + " is " + ({ "open.", "closed.", "locked." })[room->query_door_state(direction)];
    object beyond = room_beyond(room, direction);
    return beyond && beyond->is_lit() ? "That way lies: " + beyond->query(P_SHORT) + "." : "It is too dark that way.";
}

protected string execute(object me, string argument) {
    object room = environment(me);
    if (lower_case(argument) in ({ "", "around", "here", "room" })) return room->describe(me);
    if (!me->can_see()) return "It is too dark to see.";
    string name = regreplace(lower_case(argument), "^((at|in|into|inside|on|under|behind) )?(the )?", "", 0);
    object thing = find_near(me, name);
    // "eel" means the eel on the sign rather than the eel pie in one's hand, or a player called Eel.
    string detail = !(thing && living(thing) && !is_player(thing)) && room->query_detail(name, me);
    if (detail || thing) return detail || thing->describe(me);
    foreach (object other: all_inventory(me) + me->query_surroundings())
        if (detail = other->query_detail(name, me)) return detail;
    string direction = room->find_door(name) || room->find_exit(name);
    if (direction) return describe_way(room, direction);
    object *begun = choose_among(me, all_inventory(me) + me->query_surroundings(), name);
    return sizeof(begun) ? begun[0]->describe(me) : "You see nothing like that.";
}
