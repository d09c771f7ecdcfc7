#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Saltings");
    set(P_COORDINATES, ({ 4, 2, 0 }));
    set(P_LONG, "Sea lavender and samphire stretch away flat under an enormous sky, cut by creeks that you "
        "do not see until you are in them. A curlew keeps asking the same question. Reeds whisper to the "
        "north, the causeway is west, and the sea wall begins to the east.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "lavender", "sky", "creeks", "creek" }), "It would be beautiful, if it would only hold "
        "still underfoot.");
    add_detail("curlew", "You can hear it everywhere and see it nowhere.");
    add_detail("reeds", "They stand to the north like a crowd at an accident.");
    add_detail("causeway", "A line of withies, with a road said to be beside it.");
    add_detail("sea wall", "A long grass bank, with a pole on it.");
    add_exit("west", "causeway");
    add_exit("north", "reed_beds");
    add_exit("east", "sea_wall");
    add_supply("../items/samphire");
}
