#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit ROOM;

#define PIKE (ESTUARY "/npcs/levels/pike")

protected void create() {
    ::create();
    set(P_SHORT, "The Cap");
    set(P_LONG, "The top of the pump is a boat turned over, full of cogs and the noise of the wind. An iron lever "
        "works the brake, and could be pulled. Through a hatch you can see all the Levels, and the sky lying about "
        "in them. The ladder goes down.");
    set(P_COORDINATES, ({ -10, 4, 1 }));
    add_detail(({ "lever", "brake", "iron lever" }), "Noah put it on to save the gears. You could pull the lever, "
        "once there is nothing in the wheel.");
    add_detail(({ "cogs", "boat", "wind", "pump" }), "Hornbeam, greased with mutton. It smells like Sunday.");
    add_detail(({ "hatch", "levels", "sky" }), "Far to the south, beyond the Ness, the fog goes up from one spot "
        "like smoke from a chimney.");
    add_detail("ladder", "It goes round with the cap, so that one never comes down quite where one went up.");
    add_exit("down", "pump_floor");
}

void init() { add_action("pull", "pull"); }

int pull(string what) {
    object me = this_player();
    if (!(what in ({ "lever", "the lever", "brake" }))) return notify_fail("Pull the lever, perhaps?\n");
    int stage = PUMP_QUEST->query_stage(me);
    if (stage == QUEST_DONE || stage == STAGE_PUMPING) return notify_fail("You have done that. The rest is Noah's.\n");
    if (stage != STAGE_PIKE) return notify_fail("\"Leave that be!\" calls Noah. \"Ask, before you go pulling things.\"\n");
    // It is enough that somebody has got him out, so that nobody waits for a reset.
    if (!me->count_kills(PIKE) && present_clone(PIKE, load_object(ESTUARY "/levels/sump")))
        return notify_fail("The gears take the strain, and scream. The Archdeacon is still in the wheel.\n");
    me->act("pulls the lever.");
    announce("The sails go over, one after another, and the whole of the Levels begins to move slowly west. The "
        "dykereeve will want to hear of it.");
    PUMP_QUEST->advance(me, STAGE_PUMPING);
    return 1;
}
