#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("sleep\nsleep on FURNITURE",
        "Sleeps, which makes you recover three times as fast. You can do little until you \"wake\".");
}

protected string execute(object me, string argument) {
    return me->request_position("sleeping", argument);
}
