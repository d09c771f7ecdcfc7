#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() { set_help("weather", "Tells what the sky and the wind are doing, if you are outdoors."); }

protected string execute(object me, string argument) {
    object room = environment(me);
    if (!room->is_outdoors()) return "You cannot see the sky from here.";
    return "It is " + CALENDAR->query_time_of_day() + ", in " + CALENDAR->query_season() + ". "
        + room->find_climate()->describe(me);
}
