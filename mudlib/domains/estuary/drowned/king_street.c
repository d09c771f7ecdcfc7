#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "King Street");
    set(P_LONG, "The houses have lost their roofs, but kept their standards. Every step has been scrubbed, and "
        "kelp hangs from the upper windows like bedding put out to air. A bakehouse is west and the mint east. The "
        "street runs from the gatehouse in the north to the old market.");
    set(P_COORDINATES, ({ 6, -6, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "houses", "house", "roofs", "windows" }), "In one of them a table is laid with the Marigold's "
        "spoons.");
    add_detail(({ "step", "steps", "kelp", "bedding" }), "It is turned every morning.");
    add_detail("bakehouse", "It is steaming slightly. One could rest there.");
    add_detail("mint", "Somebody in there is hammering, slowly, as one does under water.");
    add_detail(({ "old market", "market" }), "It is a good deal busier than the new one.");
    add_detail(({ "gatehouse", "gate" }), "Two towers, blue with mussels.");
    add_exit("west", "bakehouse");
    add_exit("east", "mint");
    add_exit("south", "old_market");
    add_exit("north", "bar_gate");
    add_supply("../npcs/drowned/burgess", 3);
}
