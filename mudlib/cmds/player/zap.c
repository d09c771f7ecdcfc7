#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("zap WAND\nzap WAND at TARGET", "Uses a charge of a wand or a staff. Also \"brandish\".");
}

protected string execute(object me, string argument) {
    return SKILLS->use_thing(me, "zap", argument);
}
