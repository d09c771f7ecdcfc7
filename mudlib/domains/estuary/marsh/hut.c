#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Sedge's Hut");
    set(P_COORDINATES, ({ 4, 4, 0 }));
    set(P_LONG, "Half a boat stood on end, with a chimney. Wicker eel traps are stacked up the walls, and a "
        "rack by the stove has a place for one pipe, which is empty. Planks lead south into the reeds.");
    add_detail(({ "traps", "trap" }), "Easy to get into and hard to get out of. Sedge says the same of most "
        "things.");
    add_detail(({ "rack", "stove" }), "The wall behind the rack is brown with forty years of evenings.");
    add_detail(({ "boat", "chimney", "walls", "planks" }), "The other half is still fishing, Sedge says, "
        "somewhere.");
    add_detail("reeds", "Twice your height, and all talking.");
    add_exit("south", "reed_beds");
    set(P_PEACEFUL, 1);
    add_supply("../npcs/sedge");
}
