#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "All Saints'");
    set(P_LONG, "Sand has filled the nave to the tops of the pews, and skate lie on it in attitudes of devotion. A "
        "Doom is painted over the arch. A stair winds up the tower and another down to the crypt, and the market "
        "is east.");
    set(P_COORDINATES, ({ 5, -7, 0 }));
    add_detail(({ "sand", "nave", "pews", "skate" }), "They all face east.");
    add_detail(({ "doom", "arch", "painting" }), "The damned are being led away into flames, and the congregation "
        "has worn that part smooth with wistful touching.");
    add_detail(({ "stair", "stairs" }), "Something with a staff has gone down, and dotted the sand beside its "
        "footprints.");
    add_detail("tower", "It is humming.");
    add_detail("crypt", "It is dark down there, and somebody is being officious in it.");
    add_detail("market", "It is a good deal busier than the new one.");
    add_exit("up", "tower");
    add_exit("down", "crypt");
    add_exit("east", "old_market");
}
