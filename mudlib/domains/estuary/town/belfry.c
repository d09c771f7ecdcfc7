#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

private int is_mended_for(object viewer) { return BELL_QUEST->query_stage(viewer) == QUEST_DONE; }

protected void create() {
    ::create();
    set(P_SHORT, "The Belfry");
    set(P_COORDINATES, ({ 0, 3, 1 }));
    set(P_LONG, "Fog blows in through the louvres on one side and out through the other. In the middle "
        "hangs Old Clement, the fog bell, green as a wave and wider than your arms. A rope dangles from his "
        "wheel. The ladder leads down.");
    add_detail(({ "louvres", "fog" }), "Far to the east, where the old mill stands, there is a speck of "
        "light. It goes out as you watch.");
    add_detail(({ "rope", "wheel" }), "You could ring the bell with it.");
    add_detail("ladder", "From above you can see that the ninth rung is only painted on.");
    add_exit("down", "chapel");
    add_detail(({ "bell", "clement", "old clement" }), (: is_mended_for($1)
        ? "His clapper is back, on a new strap."
        : "Where his clapper should hang there is a leather strap, cut clean through." :));
}

void init() {
    add_action("ring", "ring");
    add_action("ring", "pull");
}

int ring(string what) {
    if (!(what in ({ 0, "bell", "rope" }))) return notify_fail("Ring the bell, perhaps?\n");
    if (is_mended_for(this_player())) players()->tell("Old Clement booms out over the estuary.");
    else announce("The great bell swings, and says nothing at all.");
    return 1;
}
