#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Bakehouse");
    set(P_LONG, "The oven was alight when the sea came, and the door was such a good fit that it still is. It is "
        "the one warm place in the town, and the townspeople keep away. A peel leans by the kneading trough. King "
        "Street is east.");
    set(P_COORDINATES, ({ 5, -6, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "oven", "door", "sea" }), "You can hear the loaves ticking. They will be a little overdone.");
    add_detail(({ "peel", "trough", "kneading trough" }), "Lifeboatmen have cut their initials in it, and: SAFE TO "
        "SLEEP HERE.");
    add_detail(({ "townspeople", "town" }), "They say that it is bad for the chest.");
    add_detail(({ "king street", "street" }), "Broad, handsome and dripping.");
    add_exit("east", "king_street");
    set(P_HEALTH_RATE, 200);
    set(P_MANA_RATE, 200);
}
