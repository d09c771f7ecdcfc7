#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Prentice Row");
    set(P_LONG, "Boot scrapers stand at every door, worn thin by young people arriving with hopes. Somebody is "
        "being shouted at in the drill hall to the north. To the south, three brass balls hang over a pawnshop, on "
        "a very strong chain. The High Street is east, and Cold Lane west.");
    set(P_COORDINATES, ({ -3, 3, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "scrapers", "boot scrapers", "scraper", "door", "doors", "people" }), "The mud from them is "
        "carted back to the estuary every spring, and is home again by autumn.");
    add_detail(({ "balls", "brass balls", "chain" }), "They are taken most years, as a final examination.");
    add_detail(({ "drill hall", "hall" }), "Warriors are trained there. You can hear how.");
    add_detail("pawnshop", "Thieves are trained there. It does not say so, which is the first lesson.");
    add_detail(({ "cold lane", "lane" }), "People going into it take hold of their hats.");
    add_detail(({ "high street", "street" }), "You can see the pavement from here.");
    add_exit("north", "drill_hall");
    add_exit("south", "pawnshop");
    add_exit("west", "cold_lane");
    add_exit("east", "high_street");
}
