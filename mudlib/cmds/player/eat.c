#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("eat FOOD", "Eats or drinks something, which heals you. Also \"drink\" and \"quaff\".");
}

protected string execute(object me, string argument) {
    object food = choose_one(me, filter(all_inventory(me), (: function_exists("consume", $1) :)), argument);
    if (!food) return "You carry nothing like that to eat or drink.";
    if (food->query(P_MIN_LEVEL) > me->query(P_LEVEL)) return me->judge_equip(food);
    int is_last = food->query(P_CHARGES) in ({ 0, 1 });
    me->tell((is_last ? "You finish " : "You have some of ") + food->the_name()
        + (food->query(P_CASTS) ? "." : ", and feel better."));
    me->act((is_last ? "finishes " : "has some of ") + food->a_name() + ".");
    food->consume(me);
    return 0;
}
