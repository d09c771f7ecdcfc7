// A shop that also sells monsters as pets: "buy dog", or "buy dog named Rex". See "man pets".
#include <keeping.h>
#include <mudlib.h>
#include <society.h>

inherit SHOP;

// From the file of each pet to its price, or to 0.
private mapping pets = ([]);

// Offers clones of a monster's file. The usual price is 10 pence times the square of its level.
protected void add_pet(string file, int price = 0) {
    add_ware(file);
    pets[file_beside_room(file)] = price;
}

// What a ware or a pet costs.
int price_of(object ware) {
    if (!(PACKER->file_of(ware) in pets)) return ware->query(P_VALUE);
    return pets[PACKER->file_of(ware)] || 10 * ware->query(P_LEVEL) * ware->query(P_LEVEL);
}

// Sells a pet of which `ware` is the blueprint, and gives what to tell the buyer.
string sell_pet(object buyer, object ware, string name = 0) {
    int price = price_of(ware);
    string refusal = PETS->judge_owner(buyer) || name && PETS->judge_name(name);
    if (refusal) return refusal;
    if (buyer->query(P_LEVEL) < ware->query(P_LEVEL))
        return "You could not master " + ware->the_name() + " before level " + ware->query(P_LEVEL) + ".";
    if (buyer->query(P_COINS) < price)
        return "That costs " + pence(price) + ", and you have " + buyer->query(P_COINS) + ".";
    object pet = clone_object(PACKER->file_of(ware));
    pet->set(P_COINS, 0);
    move_object(pet, this_object());
    if (refusal = PETS->adopt(buyer, pet, name)) {
        destruct(pet);
        return refusal;
    }
    buyer->add_coins(-price);
    buyer->act("buys " + ware->a_name() + ".");
    return "You buy " + ware->a_name() + " for " + pence(price) + ". See \"help pet\".";
}

// Other wares are left to the usual command.
private int buy(string typed) {
    string *parts = regexplode(typed || "", " (named|called) ");
    object *wares = query_wares();
    int number = number_in(parts[0]);
    object ware = number ? number <= sizeof(wares) && wares[number - 1] : select_object(wares, parts[0]);
    if (!ware || !(PACKER->file_of(ware) in pets)) return 0;
    this_player()->tell(sell_pet(this_player(), ware, sizeof(parts) > 2 && parts[2]));
    return 1;
}

void init() { add_action(#'buy, "buy"); }

protected void clear() {
    ::clear();
    pets = ([]);
}
