#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("save",
        "Saves your character. You never need it: the game saves each change before it tells you of it.");
    set_private();
}

protected string execute(object me, string argument) {
    CHARACTERS->save(me);
    return "Saved.";
}
