#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("restart now", "Moves the running game into the driver that is installed now. Everybody stays connected, "
        "and every object stays as it is.");
}

protected string execute(object me, string argument) {
    return argument == "now" ? ADMIN->restart() : show_usage();
}
