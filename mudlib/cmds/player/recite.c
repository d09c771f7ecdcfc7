#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("recite SCROLL\nrecite SCROLL at TARGET", "Reads out a scroll, which casts its spells and crumbles.");
}

protected string execute(object me, string argument) {
    return SKILLS->use_thing(me, "recite", argument);
}
