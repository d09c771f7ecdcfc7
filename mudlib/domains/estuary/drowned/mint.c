#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Mint");
    set(P_LONG, "Silver pennies lie in drifts against the walls, black as mussels, all with the head of a king who "
        "has been dead for five centuries. More are being struck on an anvil in the corner. Nobody has "
        "countermanded the order. King Street is west.");
    set(P_COORDINATES, ({ 7, -6, 0 }));
    add_detail(({ "pennies", "drifts", "silver", "walls", "head", "king" }), "They crumble when they dry. Mrs "
        "Quill has not found that out yet.");
    add_detail(({ "anvil", "corner", "order" }), "The die has worn until the king looks like a turnip, and is "
        "thought a good likeness.");
    add_detail(({ "king street", "street" }), "Broad, handsome and dripping.");
    add_exit("west", "king_street");
    add_supply("../npcs/drowned/moneyer");
}
