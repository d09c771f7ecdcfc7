#include <mudlib.h>
#include <society.h>

inherit "/domains/estuary/open_air";

protected void create() {
    ::create();
    set(P_SHORT, "The Mill Yard");
    set(P_COORDINATES, ({ 6, 2, 0 }));
    set(P_LONG, "The tide mill stands black and tall across its creek, with its wheel rusted still. It has "
        "been shut for twenty years, and nettles have taken the yard, except for a well-trodden strip that "
        "leads to the door in the east. The sea wall is west.");
    set(P_TERRAIN, "marsh");
    add_detail(({ "mill", "wheel" }), "Every window is boarded. The hinges of the door have been oiled.");
    add_detail(({ "nettles", "strip" }), "A scrap of silk is caught on them.");
    add_detail(({ "creek", "yard" }), "The creek goes in under the mill, and does not seem to come out.");
    add_detail("sea wall", "A long grass bank, with a pole on it.");
    add_exit("west", "sea_wall");
    add_exit("east", "../mill/stone_floor");
    add_door("east", "mill door", DOOR_LOCKED, "mill key");
    add_supply("../npcs/gander.prog");
}
