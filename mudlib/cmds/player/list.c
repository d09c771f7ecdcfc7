#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("list", "Shows what a shop sells.");
}

string describe_shop(object shop, object buyer) {
    string text = living(shop) && shop->query_label() ? capitalize(shop->the_name()) + " sells:" : "For sale:";
    // The numbers run on from one trader to the next, as "buy" counts them.
    int number;
    object *shops = find_shops(buyer);
    foreach (object other: shops[0..member(shops, shop) - 1]) number += sizeof(other->query_wares(buyer));
    foreach (object ware: shop->query_wares(buyer)) {
        int price = price_at(shop, ware);
        text += sprintf("\n%3d. %-28s %9s", ++number, ware->a_name(), shop->show_price(price) || pence(price));
    }
    return text;
}

protected string execute(object me, string argument) {
    object *shops = find_shops(me);
    return sizeof(shops) ? implode(map(shops, #'describe_shop, me), "\n") : "This is no shop.";
}
