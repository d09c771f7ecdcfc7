#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("sit\nsit on FURNITURE", "Sits down, which makes you recover half as fast again.");
}

protected string execute(object me, string argument) {
    return me->request_position("sitting", argument);
}
