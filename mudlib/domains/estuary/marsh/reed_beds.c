#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Reed Beds");
    set(P_COORDINATES, ({ 4, 3, 0 }));
    set(P_LONG, "The reeds close over your head, and the world shrinks to a rustle. A line of planks leads "
        "north, towards a smell of woodsmoke. There is a gleam of open water to the east, and the saltings "
        "are south.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "reeds", "reed" }), "They pass the news of you along.");
    add_detail(({ "planks", "plank" }), "Every third one is a trap for the overconfident.");
    add_detail(({ "water", "gleam", "woodsmoke", "smoke" }), "The smoke is Sedge's. The water is best left to its "
        "tenant.");
    add_detail("saltings", "Flat, purple, and wetter than they look.");
    add_exit("south", "saltings");
    add_exit("north", "hut");
    add_exit("east", "heron_pool");
}
