#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("rest\nrest on FURNITURE",
        "Rests, which makes you recover twice as fast. Walking or a fight gets you up.");
}

protected string execute(object me, string argument) {
    return me->request_position("resting", argument);
}
