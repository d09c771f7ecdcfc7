#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "St Orrin's Chapel");
    set(P_COORDINATES, ({ 0, 3, 0 }));
    set(P_LONG, "The roof is the hull of a ship, upside down, so that the congregation has the feeling of "
        "having already capsized. A slate table stands ready for whoever the river brings in. A ladder goes "
        "up into the tower, and the market is south.");
    add_detail(({ "table", "slate" }), "It has a drain. The sexton is proud of how many of its guests get "
        "up again.");
    add_detail(({ "roof", "hull" }), "You can still see the barnacles.");
    add_detail("ladder", "There is grey marsh mud on the rungs, long dry.");
    add_detail(({ "tower", "ship", "congregation", "river" }), "They sit well forward, and sing as if bailing.");
    add_detail("market", "Six stalls and a cross.");
    add_exit("south", "market");
    add_exit("up", "belfry");
    set(P_PEACEFUL, 1);
    add_supply("../npcs/sexton.prog");
}
