#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("sell THING",
        "Sells something in a shop, for half its price. \"sell all\" keeps what you wear and wield.");
}

protected string execute(object me, string argument) {
    object *shops = find_shops(me);
    if (!sizeof(shops)) return "This is no shop.";
    object *items = choose_among(me, all_inventory(me) - (argument == "all" ? me->query_equipment() : ({})), argument);
    foreach (object item: items) {
        int price = max(shops->offer_for(item));
        if (price < 1) {
            me->tell(first_inventory(item)
                ? "Empty " + item->the_name() + " first." : "Nobody here wants " + item->the_name() + ".");
            continue;
        }
        me->tell("You sell " + item->a_name() + " for " + pence(price) + ".");
        me->act("sells " + item->a_name() + ".");
        destruct(item);
        me->add_coins(price);
    }
    return sizeof(items) ? 0 : "You carry nothing like that.";
}
