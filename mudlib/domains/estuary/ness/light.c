#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Lamp Room");
    set(P_LONG, "Prisms stand round one small flame, and make a great deal of it. The keeper has gone ashore for "
        "his nerves, leaving the log open and a telescope trained to the south. The ladder goes down.");
    set(P_COORDINATES, ({ 6, -2, 1 }));
    set(P_PEACEFUL, 1);
    add_detail("prisms", "You appear in them forty times, upside down, and muddy in all.");
    add_detail(({ "log", "keeper" }), "\"Monday. Fog. Bell heard to the south. Tuesday. Fog. Bell, and cheering. "
        "Wednesday. They have sent a man to ask me to turn it down.\"");
    add_detail("telescope", "Streets, with weed on them. At the far end is a hall with a capstan before its doors, "
        "and the capstan has two bars.");
    add_detail("ladder", "Forty rungs, all cold.");
    add_exit("down", "point");
    add_detail("flame", (: CALENDAR->is_night()
        ? "It is night, and the flame is doing its best."
        : "By day it is turned down to a bead, and the prisms make do with the sun." :));
}
