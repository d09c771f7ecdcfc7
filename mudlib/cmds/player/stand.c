#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("stand\nstand on FURNITURE", "Gets you to your feet.");
}

protected string execute(object me, string argument) {
    return me->request_position("standing", argument);
}
