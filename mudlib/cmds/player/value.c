#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("value THING\nvalue all", "Asks what a shop would pay for something that you carry.");
}

private string appraise(object item, object *shops) {
    int price = max(shops->offer_for(item));
    if (price > 0) return "You would get " + pence(price) + " for " + item->the_name() + ".";
    return first_inventory(item)
        ? "Empty " + item->the_name() + " first." : "Nobody here wants " + item->the_name() + ".";
}

protected string execute(object me, string argument) {
    if (argument == "") return "Value what?";
    object *shops = find_shops(me);
    if (!sizeof(shops)) return "This is no shop.";
    object *items = choose_among(me, all_inventory(me), argument);
    return sizeof(items) ? implode(map(items, #'appraise, shops), "\n") : "You carry nothing like that.";
}
