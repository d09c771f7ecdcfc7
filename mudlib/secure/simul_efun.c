// Functions that all code can call as if they were efuns.
#pragma no_clone, no_inherit, no_shadow

#include <mudlib.h>

inherit "/secure/simul/guards";
inherit "/secure/simul/holders";
inherit "/secure/simul/spellings";
inherit "/secure/simul/world";
