#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("version", "Shows what this game runs on, and for how long it has been up. Also \"uptime\".");
}

protected string execute(object me, string argument) {
    int minutes = (time() - __BOOT_TIME__) / 60, left = ADMIN->query_countdown();
    return sprintf("This is %s. Its driver is Mudlark, with the LPC of LDMud %s.\nIt has been up for %dd %dh %dm.",
        MUD_NAME, __VERSION__, minutes / 1440, minutes / 60 % 24, minutes % 60)
        + (left ? sprintf(" It closes in %dm %ds.", left / 60, left % 60) : "");
}
