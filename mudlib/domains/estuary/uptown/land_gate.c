#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Land Gate");
    set(P_LONG, "Nobody has ever attacked Wrackham from the land, or come to it much, and the gate has been let to "
        "swallows. A notice is pasted inside the arch. Barking comes from a yard to the north. The drove leads "
        "west onto the Levels, and Cold Lane is east.");
    set(P_COORDINATES, ({ -5, 3, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "gate", "arch", "swallows" }), "The portcullis was lowered once, for a jubilee, and had to be "
        "dug up.");
    add_detail("notice", "\"THE LEVELS ARE WETTER THAN USUAL. Persons of the third level or better, with a trade, "
        "apply to the Dykereeve, first house on the right.\"");
    add_detail("levels", "Green, flat, and shining in places where they should not.");
    add_detail("land", "There is said to be a great deal more of it, further in.");
    add_detail(({ "yard", "barking" }), "Dogs are sold there, and are all saying so.");
    add_detail("drove", "Wide, green and straight.");
    add_detail(({ "cold lane", "lane" }), "People going into it take hold of their hats.");
    add_exit("north", "kennels");
    add_exit("west", "../levels/drove");
    add_exit("east", "cold_lane");
}
