#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("equipment", "Lists what you wear and wield, and where. Short form: eq.");
}

private int place_of(object item) { return member(EQUIPMENT_SLOTS, item->query(P_SLOT)); }

protected string execute(object me, string argument) {
    object *items = sort_array(me->query_equipment(), (: place_of($1) > place_of($2) :));
    if (!sizeof(items)) return "You wear and wield nothing.";
    return implode(map(items,
        (: sprintf("%-8s %s", capitalize($1->query(P_SLOT) || ""), label_of($1) || "something") :)), "\n");
}
