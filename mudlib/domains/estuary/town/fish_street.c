#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Fish Street");
    set(P_COORDINATES, ({ 0, 1, 0 }));
    set(P_LONG, "The houses lean together overhead as if to share a rumour, and the cobbles are silver with "
        "old scales. A chandler's window glows to the west, and smoke leaks from a tarred shed to the east. "
        "The street runs from the quay in the south up to the market.");
    set(P_TERRAIN, "town");
    add_detail(({ "houses", "house" }), "Each has a line painted on its wall, with a date, to show how high "
        "the water came. The dates get closer together.");
    add_detail(({ "cobbles", "scales" }), "Generations of herring have gone into that shine.");
    add_detail("window", "Lanterns, knives and oilskins, and a card: WE BUY WHAT THE RIVER LEAVES.");
    add_detail("smoke", "Oak chips and herring. It gets into the bread.");
    add_detail("market", "Six stalls and a cross.");
    add_detail("quay", "Boats, bollards, and no business.");
    add_detail("chandler", "Mr Pell sells what a beginner needs, and buys what a beginner finds.");
    add_detail("shed", "Tarred outside and kippered within. Something in it squeaks.");
    add_exit("north", "market");
    add_exit("south", "quay");
    add_exit("west", "chandlery");
    add_exit("east", "smokehouse");
    add_supply("../npcs/cat");
}
