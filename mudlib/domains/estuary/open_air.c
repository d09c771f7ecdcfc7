// A room that has the weather.
#include <mudlib.h>
#include "estuary.h"

inherit ROOM;

protected void create() {
    ::create();
    set_climate(WEATHER);
}

int is_open_air() { return 1; }
