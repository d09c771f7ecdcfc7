#include <mudlib.h>
#include <society.h>

inherit PET_SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "The Kennel Yard");
    set(P_LONG, "Half a dozen barrels lie on their sides, each with a nose sticking out of it. The dogs are bred "
        "to fetch duck out of freezing water, and regard anything else as a holiday. A slate by the trough gives "
        "the terms. The land gate is south.");
    set(P_COORDINATES, ({ -5, 4, 0 }));
    set(P_TERRAIN, "town");
    add_detail(({ "barrels", "barrel", "nose", "noses", "dogs", "duck" }), "The noses follow you round like "
        "compass needles.");
    add_detail(({ "trough", "water" }), "One of them is sitting in it.");
    add_detail(({ "slate", "terms" }), "\"DOGS. Will follow, will fight, will not be reasoned with. Ask for the "
        "list.\"");
    add_detail(({ "land gate", "gate" }), "A flint arch, with the town behind it.");
    add_exit("south", "land_gate");
    add_pet("../npcs/uptown/dog");
    add_pet("../npcs/uptown/mastiff");
}
