#include <mudlib.h>
#include <society.h>

inherit ROOM;
inherit SCRIPTED;

protected void create() {
    ::create();
    set(P_SHORT, "The Tower of All Saints'");
    set(P_LONG, "A bell hangs here who might be Old Clement's sister, and by her inscription is. Whenever he "
        "speaks she hums. From the parapet you can see the fog being let out of the Guildhall chimney, a length at "
        "a time. The stair goes down.");
    set(P_COORDINATES, ({ 5, -7, 1 }));
    add_detail(({ "bell", "sister", "inscription", "clement", "old clement" }), "\"CLEMENCE AM I, THAT CALL THE "
        "MEETING. CLEMENT MY BROTHER SHALL CALL IT OFF.\" So that is why they wanted him quiet.");
    add_detail(({ "parapet", "fog", "chimney", "guildhall" }), "It comes out in a steady grey drone, with pauses "
        "for agreement.");
    add_detail("stair", "Limpets give a good foothold.");
    set_script("tower.prog");
    add_exit("down", "all_saints");
}
