// A room where players reach their money and their stored things. All banks share the same accounts.
//
// Any other room becomes one with set_room_flag("bank"), and so does a room with a monster whose property "banker" is
// true. The bank only is the place: "man vault" says who can reach what.
#include <mudlib.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_PEACEFUL, 1);
    set_room_flag("bank");
}

string describe(object viewer) {
    return ::describe(viewer)
        + "\nYou can \"deposit\", \"withdraw\", \"store\" and \"retrieve\" here. See \"balance\".";
}
