#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("remove THING", "Stops wearing or wielding something.");
}

protected string execute(object me, string argument) {
    object *items = choose_among(me, me->query_equipment(), argument);
    foreach (object item: items) {
        if (!item || !me) continue;
        if (me->judge_unequip(item)) {
            me->tell(me->judge_unequip(item));
            continue;
        }
        me->unequip(item);
        me->tell("You remove " + item->the_name() + ".");
        me->act("removes " + item->a_name() + ".");
        send_event(({ item }), "remove", me);
    }
    return sizeof(items) ? 0 : "You are using nothing like that.";
}
