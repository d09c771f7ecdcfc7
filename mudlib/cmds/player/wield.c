#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("wield WEAPON", "Takes a weapon in hand, in place of the one you held.");
}

protected string execute(object me, string argument) {
    object weapon = choose_one(me, filter(all_inventory(me), (: $1->query(P_SLOT) == "weapon" :)), argument);
    if (!weapon) return "You carry no such weapon.";
    if (me->judge_equip(weapon)) return me->judge_equip(weapon);
    me->equip(weapon);
    me->act("wields " + weapon->a_name() + ".");
    me->tell("You wield " + weapon->the_name() + ".");
    send_event(({ weapon }), "wear", me);
    return 0;
}
