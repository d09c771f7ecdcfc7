#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("recall",
        "Takes you and your pet back to where newcomers begin. It does not work in a fight, or in some places.");
}

protected string execute(object me, string argument) {
    object room = environment(me);
    if (!is_player(me)) return "You have nowhere to go back to.";
    if (sizeof(me->query_enemies())) return "You are in a fight. Try to \"flee\".";
    if (me->has_affect("curse")) return "Your curse holds you here.";
    if (room->has_room_flag("no_recall")) return "Something about this place holds you here.";
    object home = load_object(room->query(P_RECALL_ROOM) || START_ROOM);
    if (home == room) return "You are there already.";
    me->tell("You shut your eyes, and think of dry land.");
    me->travel(home, "vanishes.", "appears out of thin air.");
    return 0;
}
