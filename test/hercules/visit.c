// "visit ROOM|NPC|EVENT|RICH": puts the player before an NPC with empty hands, and talks to it or touches it.
#include <mudlib.h>

inherit TOOL;

protected string execute(object me, string argument) {
    string *parts = explode(argument, "|");
    object room = load_object(parts[0]);
    if (!sizeof(filter(all_inventory(room), (: $1->query_unique_name() == parts[1] :)))) me->travel(room, 0, 0);
    ATHENA->say_goodbye();
    move_object(me, room);
    foreach (object item: all_inventory(me) + all_inventory(room))
        if (item != me && !item->query_unique_name()) destruct(item);
    int is_rich = parts[3] == "true";
    me->set(P_LEVEL, is_rich ? 50 : 1);
    me->set(P_COINS, is_rich ? 10000000 : 10);
    me->clear_affects();
    me->take_class(is_rich ? "warrior" : 0);
    me->set(P_PRACTICES, 0);
    me->heal(1000);
    me->set_setting("gender", is_rich ? "female" : "male");
    object *bodies = filter(all_inventory(room), (: $1->query_unique_name() == parts[1] :));
    me->tell("BEGIN");
    send_event(bodies, parts[2], me);
    return sizeof(bodies) ? 0 : "NO BODY";
}
