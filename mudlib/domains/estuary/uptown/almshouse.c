#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "The Almshouse");
    set(P_LONG, "Twelve beds stand in two rows, with the blankets pulled so tight that the sick get well in order "
        "to be out of them. A copper of broth mutters on the hearth, under a text. Clerics are trained here, "
        "beginning with the floor. The churchyard is south.");
    set(P_COORDINATES, ({ -1, 5, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "beds", "bed", "blankets", "rows", "sick" }), "A penny dropped on one would come back to your "
        "hand, and be asked for.");
    add_detail(({ "copper", "broth", "hearth" }), "It has not been off the boil since the foundation, and may "
        "contain some of the founder's dinner.");
    add_detail("text", "In red wool: THE SEA SHALL GIVE UP HER DEAD. Underneath, in blue: WIPE YOUR FEET.");
    add_detail(({ "floor", "clerics" }), "Thirty years of vocations have worn it quite white.");
    add_detail("churchyard", "Headstones, and a yew.");
    add_exit("south", "churchyard");
    add_supply("../npcs/uptown/matron");
}
