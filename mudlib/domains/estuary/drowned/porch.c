#include <mudlib.h>
#include <society.h>

inherit ROOM;

#define SECONDS_OPEN 60

// A time, and so the doors need no call_out to shut them.
private int open_until;

private string judge_doors(object who) {
    return time() < open_until ? 0 : "The doors are shut. You could push the capstan.";
}

protected void create() {
    ::create();
    set(P_SHORT, "The Guildhall Porch");
    set(P_LONG, "The doors to the south are of bog oak, twelve feet high, and are drawn open by a chain from a "
        "capstan. It has two bars, on opposite sides, so that no one person should ever be able to interrupt. An "
        "agenda is nailed up beside it. The old market is north.");
    set(P_COORDINATES, ({ 6, -8, 0 }));
    set(P_TERRAIN, "town");
    set(P_PEACEFUL, 1);
    add_detail(({ "doors", "door", "oak", "chain" }), "They shut by their own weight, behind whoever has gone in.");
    add_detail(({ "capstan", "bars", "bar" }), "It takes two to push it: you, and somebody of your group, or in "
        "your pay. The lifeboat house hires out such people.");
    add_detail("agenda", "\"23rd January 1328. 1, Apologies. 2, The Weather. 3, That the upstart village calling "
        "itself Wrackham be annexed to this Borough, and brought down to its level. 4, Any Other Business.\" They "
        "have reached item 3.");
    add_detail(({ "old market", "market" }), "It is a good deal busier than the new one.");
    add_exit("south", "lobby", #'judge_doors);
    add_exit("north", "old_market");
}

void init() {
    add_action("push", "push");
    add_action("push", "turn");
}

int push(string what) {
    object me = this_player();
    if (!(what in ({ "capstan", "the capstan", "bar", "bars" }))) return notify_fail("Push the capstan, perhaps?\n");
    object *helpers = GROUPS->query_group_here(me) - ({ me });
    if (!sizeof(helpers))
        return notify_fail("It tilts, and jams. Somebody of your group must take the other bar: a friend, or a "
            "lifeboatman hired at the Ness.\n");
    open_until = time() + SECONDS_OPEN;
    announce(capitalize(me->the_name()) + " and " + helpers[0]->the_name() + " walk the capstan round, and the "
        "doors to the south come open, with a groan of \"Order!\"");
    return 1;
}
