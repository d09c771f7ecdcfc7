#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("drop THING", "Puts something down.");
}

protected string execute(object me, string argument) {
    if (argument == "") return "Drop what?";
    if (regmatch(argument, "^[0-9]+ (coins?|pence|penny|gold|silver)$"))
        return "Money stays in your purse, unless you \"give\" it to somebody.";
    object *items = choose_among(me, all_inventory(me), argument);
    foreach (object item: items) {
        if (!item) continue;
        string refusal = judge_move(item, environment(me));
        if (refusal) return refusal;
        me->tell("You drop " + item->a_name() + ".");
        me->act("drops " + item->a_name() + ".");
        move_object(item, environment(me));
        me->emit("drop", item);
    }
    return sizeof(items) ? 0 : "You carry nothing like that.";
}
