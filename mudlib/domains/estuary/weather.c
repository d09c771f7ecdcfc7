// Showers over the marsh and the shore. The first begins when somebody first goes out there.
#include <mudlib.h>
#include <society.h>
#include "estuary.h"

inherit CLIMATE;

protected void create() {
    ::create();
    set_cycle(({ SKY_RAIN, 300, SKY_CLOUDY, 420 }));
    set_sky_effect(SKY_RAIN, RAIN);
    set_line(SKY_RAIN, RAIN->query_line());
    set_line("rain ends", "The rain thins, and stops.");
    set_line("sunrise", "The fog turns from black to grey, which is morning.");
    set_line("sunset", "Somewhere behind the fog, the sun gives up.");
}
