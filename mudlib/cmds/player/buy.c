#include <mudlib.h>

inherit COMMAND;

#define MOST_AT_ONCE 20

protected void create() {
    set_help("buy THING\nbuy NUMBER\nbuy COUNT THINGS",
        "Buys something in a shop. \"list\" shows what there is, with the number of each.");
}

// A shop that takes something other than pence has query_funds(), charge() and show_price().
private string buy(object me, object shop, object ware) {
    if (living(ware) && function_exists("sell_pet", shop)) return shop->sell_pet(me, ware);
    int price = price_at(shop, ware);
    string shown = shop->show_price(price);
    int funds = shown ? shop->query_funds(me) : me->query(P_COINS);
    if (funds < price) return "That costs " + (shown || pence(price)) + ", and you have " + funds + ".";
    if (!me->has_room_for(ware)) return "You cannot carry that as well.";
    me->receive(load_name(ware));
    if (shown) shop->charge(me, price);
    else me->add_coins(-price);
    me->act("buys " + ware->a_name() + ".");
    return "You buy " + ware->a_name() + " for " + (shown || pence(price)) + ".";
}

// Stops at the first that cannot be had.
private string buy_several(object me, object shop, object ware, int count) {
    if (count > MOST_AT_ONCE) return "You can buy " + MOST_AT_ONCE + " at a time.";
    for (; count > 1 && shop && ware; count--) {
        int before = sizeof(all_inventory(me));
        string answer = buy(me, shop, ware);
        if (sizeof(all_inventory(me)) == before) return answer;
        me->tell(answer);
    }
    return shop && ware && buy(me, shop, ware);
}

protected string execute(object me, string argument) {
    object *shops = find_shops(me);
    int number = number_in(trim(argument, 1, "#"));
    string *counted = split_word(regreplace(argument, "^([0-9]+)\\*", "\\1 ", 0));
    foreach (object shop: shops) {
        object *wares = shop->query_wares(me);
        object ware = number ? number <= sizeof(wares) && wares[number - 1] : select_object(wares, argument);
        int count = counted[1] != "" && number_of_word(counted[0]);
        if (count && (ware ||= select_object(wares, counted[1]))) return buy_several(me, shop, ware, count);
        if (ware) return buy(me, shop, ware);
        if (number) number -= sizeof(wares);
    }
    foreach (object shop: shops) {
        object ware = choose_one(me, shop->query_wares(me), argument);
        if (ware) return buy(me, shop, ware);
    }
    return sizeof(shops) ? "That is not for sale. Try \"list\"." : "This is no shop.";
}
