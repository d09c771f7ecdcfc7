#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("put THING in CONTAINER", "Puts something that you carry into a container.");
}

protected string execute(object me, string argument) {
    if (pass_on(me, argument, ([ "on": "wear", "down": "drop", "out": "extinguish" ]))) return 0;
    string *parts = split_at(argument, "in", "into", "inside", "on");
    if (!parts[1]) parts = split_where(argument, (: find_near(me, $2) && select_object(all_inventory(me), $1) :));
    if (!parts[1]) return show_usage();
    object holder = find_near(me, parts[1]);
    if (judge_container(holder)) return judge_container(holder);
    object *items = choose_among(me, all_inventory(me) - ({ holder }), parts[0]);
    foreach (object item: items) {
        if (!holder->has_room_for(item)) {
            me->tell(capitalize(item->the_name()) + " does not fit in.");
            continue;
        }
        move_object(item, holder);
        me->tell("You put " + item->a_name() + " in " + holder->the_name() + ".");
        me->act("puts " + item->a_name() + " in " + holder->a_name() + ".");
    }
    return sizeof(items) ? 0 : "You carry nothing like that.";
}
