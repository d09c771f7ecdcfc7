#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("show THING to SOMEBODY", "Lets somebody look at a thing that you carry, without handing it over.");
}

protected string execute(object me, string argument) {
    string *parts = split_at(argument, "to");
    if (!parts[1]) parts = reverse(split_where(argument, (: find_living(me, $1) && find_near(me, $2) :)));
    if (!parts[0]) return show_usage();
    object item = select_object(all_inventory(me), parts[0]), other = find_living(me, parts[1]);
    if (!item || !other) return item ? "You see nobody like that." : "You carry nothing like that.";
    if (!(other in SPEECH->query_deaf(me)))
        other->tell(capitalize(me->the_name()) + " shows you " + item->a_name() + ".\n" + item->describe(other));
    express(me, "shows " + item->a_name() + " to " + other->the_name() + ".", other);
    return "You show " + item->the_name() + " to " + other->the_name() + ".";
}
