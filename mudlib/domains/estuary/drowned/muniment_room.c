#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Muniment Room");
    set(P_LONG, "Five hundred years of minutes are rolled up in pigeonholes, written on kelp since the parchment "
        "gave out. The standing orders lie open on a desk, and one of them has been nearly scratched away. The "
        "lobby is west.");
    set(P_COORDINATES, ({ 7, -9, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "minutes", "pigeonholes", "kelp", "parchment", "years" }), "The whole of the fifteenth century "
        "is a point of order.");
    add_detail(({ "orders", "standing orders", "desk" }), "\"XIV. The chair being vacant, any person may ring the "
        "handbell, and the meeting shall stand adjourned.\"");
    add_detail("lobby", "Benches, and patience.");
    add_exit("west", "lobby");
}
