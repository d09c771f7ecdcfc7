#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Oyster Pits");
    set(P_LONG, "Square ponds were dug here for fattening oysters, and edged with planks. The oysters are gone, "
        "and something else has been fattened. A rake lies on the brink with its handle snipped through. The "
        "ridges are east.");
    set(P_COORDINATES, ({ 4, 0, 0 }));
    set(P_TERRAIN, "shore");
    add_detail(({ "ponds", "pond", "pits", "planks", "brink" }), "The water is very clear. What you took for a "
        "sunken boat has just folded its tail.");
    add_detail(({ "oysters", "shells" }), "Opened from the outside, without a knife.");
    add_detail(({ "rake", "handle" }), "Two inches of ash, cut as clean as celery.");
    add_detail("ridges", "Stones, in waves.");
    add_exit("east", "ridges");
    add_supply("../npcs/ness/lobster", 2);
}
