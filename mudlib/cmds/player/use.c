#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("use THING",
        "Does the usual thing with something that you carry: wields a weapon, lights a lamp, and so on.");
}

private string verb_for(object item) {
    if (item->is_lamp()) return item->query(P_LIGHT) ? "extinguish" : "light";
    if (item->query(P_SLOT)) return item->query(P_SLOT) == "weapon" ? "wield" : "wear";
    return function_exists("consume", item) ? "eat" : item->query(P_TEXT) && "read";
}

protected string execute(object me, string argument) {
    if (argument == "") return "Use what?";
    string name = split_at(argument, "on", "with")[0];
    object item = select_object(all_inventory(me), name);
    if (!item) return "You carry nothing like that.";
    if (!verb_for(item))
        return "Say what you want to do with " + item->the_name() + ", such as \"unlock\" or \"give\".";
    command(verb_for(item) + " " + name, me);
    return 0;
}
