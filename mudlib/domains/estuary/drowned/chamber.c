#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Council Chamber");
    set(P_LONG, "The Corporation was sitting when the sea came in, and as nobody moved the adjournment it is "
        "sitting still. Fog rises from the long table as they talk, and is drawn off up the chimney. The mayor's "
        "chair stands at the head, under a canopy of weed. The lobby is north.");
    set(P_COORDINATES, ({ 6, -10, 0 }));
    add_detail(({ "corporation", "table", "long table", "sea", "adjournment" }), "Most of them have been asleep "
        "since the Armada, and vote by floating.");
    add_detail(({ "fog", "chimney" }), "So that is what it is made of. You had always felt that it was going on a "
        "bit.");
    add_detail(({ "chair", "canopy", "weed", "head" }), "If it were vacant, one might ring a handbell.");
    add_detail("lobby", "Benches, and patience.");
    add_exit("north", "lobby");
    add_supply("../npcs/drowned/mayor");
    set_room_flag("no_recall");
}

void init() { add_action("ring", "ring"); }

int ring(string what) {
    object me = this_player(), bell = present_clone(HANDBELL, me);
    if (!bell) return notify_fail("You have nothing to ring. The Beadle keeps the handbell, under All Saints'.\n");
    if (present_clone(ESTUARY "/npcs/drowned/mayor", this_object())) return notify_fail("You are ruled out of order.\n");
    destruct(bell);
    me->act("rings a handbell.");
    announce("The bell gives one flat clank, and falls to pieces. All down the table, people who have been dead for "
        "five hundred years look at one another, and reach for their hats. The town clerk will want it for the minutes.");
    // One bell does for the whole deputation.
    foreach (object member: filter(GROUPS->query_group_here(me), #'is_player))
        SITTING_QUEST->advance(member, STAGE_ADJOURNED);
    return 1;
}
