#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() { set_help("lose SOMEBODY\nlose all", "Makes somebody stop following you."); }

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    object *lost = select_objects(GROUPS->query_followers(me), argument);
    object pet = PETS->query_pet(me);
    if (pet && pet in lost) me->tell("Your pet stays with you, unless you type \"pet release\".");
    foreach (object follower: lost - ({ pet })) {
        GROUPS->stop_following(follower);
        follower->tell(capitalize(me->the_name()) + " gives you the slip.");
        me->tell("You give " + follower->the_name() + " the slip.");
    }
    return !sizeof(lost) && "Nobody like that follows you.";
}
