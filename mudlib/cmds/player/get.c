#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("get THING\nget THING from CONTAINER",
        "Picks something up. Also \"take\" and \"pick up\". \"loot\" empties a corpse. "
        "See \"help things\" for \"all\" and \"2.sword\".");
}

private void take(object me, object item, string source) {
    if (item->query(P_FIXED) || living(item)) return me->tell("You cannot take " + item->the_name() + ".");
    if (!item->is_money() && !me->has_room_for(item))
        return me->tell("You cannot carry " + item->the_name() + " as well.");
    me->tell("You take " + item->a_name() + source + ".");
    me->act("takes " + item->a_name() + source + ".");
    if (item->is_money()) {
        me->add_coins(item->query(P_COINS));
        destruct(item);
    } else {
        move_object(item, me);
        me->emit("get", item);
    }
}

// Of several corpses, "corpse" means the first that still holds anything.
private object find_holder(object me, string name) {
    object *holders = filter(all_inventory(me) + me->query_surroundings(), (: $1->is_container() :));
    object named = select_object(holders, name);
    if (!named || first_inventory(named) || regmatch(name, "[0-9]")) return named;
    return select_object(filter(holders, #'first_inventory), name) || named;
}

protected string execute(object me, string argument) {
    if (argument == "") return "Get what?";
    if (pass_on(me, argument, lower_case(argument) == "up" ? ([ "up": "stand" ]) : ([ "off": "remove" ]))) return 0;
    string *parts = split_at(argument, "from", "out of", "off");
    if (!parts[1] && (regmatch(argument, "^all ") || !select_object(me->query_surroundings(), argument)))
        parts = split_where(argument, (: find_holder(me, $2) :));
    object holder = parts[1] && find_holder(me, parts[1]);
    if (parts[1] && judge_container(holder)) return judge_container(holder);
    if (holder && !first_inventory(holder)) return capitalize(holder->the_name()) + " is empty.";
    if (!holder && !me->can_see()) return "It is too dark to find anything.";
    object *among = holder ? all_inventory(holder) : me->query_surroundings();
    // A detail is not taken for the beginning of another word.
    object *items = environment(me)->query_detail(parts[0], me)
        ? select_objects(among, parts[0]) : choose_among(me, among, parts[0]);
    if (parts[0] == "all") items = filter(items, (: label_of($1) && !$1->query(P_FIXED) :));
    if (!sizeof(items))
        return !holder && environment(me)->query_detail(parts[0], me)
            ? "That stays where it is." : "There is nothing like that to take.";
    foreach (object item: items)
        if (item) take(me, item, holder ? " from " + holder->the_name() : "");
    return 0;
}
