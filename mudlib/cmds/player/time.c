#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("time", "Tells the hour and the date in the game, where a day is short, and in the world outside.");
}

protected string execute(object me, string argument) {
    return CALENDAR->describe() + "\nOutside the game it is " + strftime("%H:%M %Z on %Y-%m-%d") + ".";
}
