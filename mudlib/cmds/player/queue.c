#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("queue\nqueue SOMEBODY", "Joins the queue of somebody who holds up a sign, and waits for your turn. "
        "Type it again, or walk away, to leave the queue.");
}

protected string execute(object me, string argument) {
    object *hosts = filter_objects(me->query_surroundings(), "has_queue");
    if (argument != "") hosts = ({ select_object(hosts, argument) }) - ({ 0 });
    if (!sizeof(hosts)) return argument == "" ? "There is no queue here." : "Nobody like that has a queue.";
    if (sizeof(hosts) > 1) return "Whose queue: that of " + list_of(hosts->the_name(), "or") + "?";
    send_event(hosts, "queue", me);
    return 0;
}
