#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("brief [on|off]", "Leaves out the long description of each room as you walk. \"look\" still shows it.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    if (!(argument in ({ "", "on", "off" }))) return show_usage();
    me->set_setting("brief", argument == "" ? !me->query_setting("brief") : argument == "on");
    return me->query_setting("brief") ? "Rooms are now shown in brief." : "Rooms are now shown in full.";
}
