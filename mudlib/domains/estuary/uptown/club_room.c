#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Club Room");
    set(P_LONG, "Any three people in Wrackham who agree about something form a society, and hang a banner here. "
        "The banners have met in the middle. Under them is a table with a rule book chained to it, and the stair "
        "goes down.");
    set(P_COORDINATES, ({ -2, 4, 1 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "banners", "banner", "society", "people" }), "The Oddfellows, the Evenfellows, and the Ancient "
        "Order of Those Who Were Right About the Dredging.");
    add_detail(({ "table", "book", "rule book", "rules" }), "Rule 1 says that a society is properly called a clan, "
        "and that \"help clan\" tells how to join or found one. The other ninety are about the biscuits.");
    add_detail("stair", "It goes down in a minor key.");
    add_exit("down", "moot_hall");
}
