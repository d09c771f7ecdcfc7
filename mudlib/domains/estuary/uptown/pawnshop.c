#include <mudlib.h>
#include <society.h>

inherit ROOM;

protected void create() {
    ::create();
    set(P_SHORT, "Fingal's Pawnshop");
    set(P_LONG, "The shelves are full of things whose owners do not yet know that they have pawned them. A coat "
        "sewn all over with little bells stands on a dummy, for the use of thieves under instruction. The way out "
        "is north, and you check your pockets on it.");
    set(P_COORDINATES, ({ -3, 2, 0 }));
    set(P_PEACEFUL, 1);
    add_detail(({ "shelves", "shelf", "things", "owners" }), "Spoons, spectacles, and a ticket for the next-door "
        "pawnshop, which is missing.");
    add_detail(({ "coat", "bells", "dummy", "thieves" }), "There is a handkerchief in the breast pocket. When you "
        "look again there is not, and nothing has rung.");
    add_detail("pockets", "All there, but not in the same order.");
    add_exit("north", "prentice_row");
    add_supply("../npcs/uptown/fingal");
}
