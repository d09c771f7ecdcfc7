#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit "/domains/estuary/open_air";

private string judge_walker(object who) {
    if (!is_player(who) || RECEIVER_QUEST->query_stage(who) == QUEST_DONE) return 0;
    return "A wave comes up the road, looks at you, and stays. It opens only for those who know who paid Gannet.";
}

protected void create() {
    ::create();
    set(P_SHORT, "Ness Point");
    set(P_LONG, "The land comes to an end, without any ceremony, at the foot of an iron lighthouse. A paved road "
        "goes on from here by itself, south across the sands, and has a milestone. A ladder leads up to the lamp, "
        "and the lifeboat house is west.");
    set(P_COORDINATES, ({ 6, -2, 0 }));
    set(P_TERRAIN, "shore");
    set(P_PEACEFUL, 1);
    add_detail(({ "land", "lighthouse", "foot", "ladder" }), "It stands on screw legs, and has been moved back "
        "three times, like a chair from a fire.");
    add_detail(({ "road", "paved road" }), "The ruts in it were made by carts of a width not used for five hundred "
        "years. Some were made this week.");
    add_detail("milestone", "\"WRACKHAM 1\". It points away from Wrackham. The lifeboatmen have added: \"Eighth "
        "level, and NOT ALONE.\"");
    add_detail("lamp", "It goes round, and the fog takes no notice.");
    add_detail("sands", "Flat, shining, and open by arrangement.");
    add_detail(({ "lifeboat house", "house" }), "Red doors, and a kettle. Stores are sold there, and strong arms "
        "hired.");
    add_exit("up", "light");
    add_exit("south", "../drowned/sands", #'judge_walker);
    add_exit("west", "lifeboat_house");
}
