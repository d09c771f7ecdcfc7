#include <mudlib.h>

inherit COMMAND;

protected void create() { set_help("surrender", "Asks your enemy for mercy. Few have any."); }

protected string execute(object me, string argument) {
    object *enemies = me->query_enemies();
    if (!sizeof(enemies)) return "You are in no fight.";
    me->tell("You surrender to " + enemies[0]->the_name() + "!");
    me->act("surrenders to " + enemies[0]->the_name() + "!");
    if (function_exists("accept_surrender", enemies[0]) && enemies[0]->accept_surrender(me)) return 0;
    return capitalize(enemies[0]->the_name()) + " fights on.";
}
