#include <mudlib.h>
#include <society.h>

inherit BANK;

protected void create() {
    ::create();
    set(P_SHORT, "Gurney's Bank");
    set(P_LONG, "A mahogany counter divides those who have money from those who look after it. Behind a grille, "
        "iron boxes go up to the ceiling, the best customers' highest, on account of the floods. A card gives the "
        "terms. The High Street is north.");
    set(P_COORDINATES, ({ -2, 2, 0 }));
    add_detail(({ "counter", "mahogany", "money" }), "It is exactly too wide to reach across.");
    add_detail(({ "grille", "boxes", "box", "ceiling", "customers" }), "One on the bottom row has a limpet on it.");
    add_detail(({ "card", "terms" }), "\"Coin and goods kept. Those who drag you from the water may go through "
        "your purse, but they cannot go through ours. See help bank.\"");
    add_detail("floods", "Their heights are entered in the books, as withdrawals.");
    add_detail(({ "high street", "street" }), "You can see the pavement from here.");
    add_exit("north", "high_street");
}
