#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("inventory", "Lists what you carry. Short form: i.");
}

protected string execute(object me, string argument) {
    object *equipment = me->query_equipment();
    object weapon = me->query_equipped("weapon");
    object *worn = equipment - ({ weapon });
    object *carried = all_inventory(me) - equipment;
    return (weapon ? "You wield " + list_objects(({ weapon }), me) + ".\n" : "")
        + (sizeof(worn) ? "You wear " + list_objects(worn, me) + ".\n" : "")
        + "You carry " + (sizeof(carried) ? list_objects(carried, me) : "nothing") + ".\n"
        + "You have " + pence(me->query(P_COINS)) + ".";
}
