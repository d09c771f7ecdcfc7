#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Wash-House");
    set(P_LONG, "There is a copper, a mangle, and no soap. Voices come up through the drain in the floor, from men "
        "who are rolling something along a tunnel and have forgotten how sound carries. You could listen. The "
        "cottages are south.");
    set(P_COORDINATES, ({ 6, 1, 0 }));
    add_detail(({ "copper", "soap" }), "It is used for letting down brandy, and has never been so clean.");
    add_detail("mangle", "A yard of French lace is half way through.");
    add_detail(({ "drain", "floor", "voices", "men", "tunnel" }), "Too narrow for you, but every word gets "
        "through. You have only to listen.");
    add_detail("cottages", "A white row, with its blinds down.");
    add_exit("south", "cottages");
}

void init() { add_action("listen", "listen"); }

int listen(string what) {
    this_player()->act("puts an ear to the drain.");
    this_player()->tell("\"What's the word, again?\" says the drain. \"STARCH,\" it answers, \"same as it has been "
        "for eleven years. Just say it at the door, and mind my foot.\"");
    RECEIVER_QUEST->advance(this_player(), STAGE_DOOR);
    return 1;
}
