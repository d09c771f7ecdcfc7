#include <mudlib.h>
#include <society.h>

inherit SHOP;

protected void create() {
    ::create();
    set(P_SHORT, "The Forge");
    set(P_LONG, "An anchor lies across the anvil, half way to being something else. With no ships to fit out, the "
        "smith has turned to arms and armour, and they hang round the walls looking strongly nautical. The fire is "
        "the only warm thing in Cold Lane, which is north.");
    set(P_COORDINATES, ({ -4, 2, 0 }));
    add_detail(({ "anchor", "anvil" }), "It is going to be either four swords or a very serious hat.");
    add_detail(({ "arms", "armour", "walls" }), "All of it would hold in a gale. The \"list\" has the prices.");
    add_detail("fire", "Sea coal, picked off the beach. Now and then a winkle goes off.");
    add_detail("smith", "He is behind the sparks somewhere, and takes money without stopping.");
    add_detail(({ "cold lane", "lane" }), "People going into it take hold of their hats.");
    add_exit("north", "cold_lane");
    foreach (string ware: ({ "slasher", "spike", "maul", "fluke", "jack", "sheathing", "kettle", "hatch", "gloves" }))
        add_ware("../items/arms/" + ware);
}
