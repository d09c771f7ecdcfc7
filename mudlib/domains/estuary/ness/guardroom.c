#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Guardroom");
    set(P_LONG, "The army's hooks are still on the wall, hung now with dark lanterns and crape masks. A game of "
        "cribbage has been going on so long that the pegs have worn the board through. The iron door is west, and "
        "an arch leads east to the parade.");
    set(P_COORDINATES, ({ 8, -1, 0 }));
    add_detail(({ "hooks", "wall", "lanterns", "masks" }), "Each hook has a name over it, which rather spoils the "
        "masks.");
    add_detail(({ "cribbage", "game", "pegs", "board" }), "One of them is owed eleven thousand pounds.");
    add_detail(({ "door", "iron door", "arch" }), "It is a good deal easier to get out of.");
    add_detail("parade", "Kegs, by companies.");
    add_exit("east", "parade");
    add_exit("west", "glacis");
    add_supply("../npcs/ness/batman", 2);
}
