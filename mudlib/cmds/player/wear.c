#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("wear THING", "Puts on armour or clothing, in place of what you wore there. Also \"hold\".");
}

protected string execute(object me, string argument) {
    object *items = filter(choose_among(me, all_inventory(me), argument),
        (: !($1->query(P_SLOT) in ({ 0, "weapon" })) :));
    foreach (object item: items) {
        if (!item || !me) continue;
        string refusal = me->judge_equip(item);
        if (refusal) {
            me->tell(refusal);
            continue;
        }
        me->equip(item);
        if (item->query(P_SLOT) in ({ "hold", "light" })) {
            me->tell("You hold " + item->the_name() + ".");
            me->act("holds " + item->a_name() + ".");
        } else {
            me->tell("You put on " + item->the_name() + ".");
            me->act("puts on " + item->a_name() + ".");
        }
        send_event(({ item }), "wear", me);
    }
    return sizeof(items) ? 0 : "You carry nothing like that to wear.";
}
