#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("give THING to SOMEBODY\ngive NUMBER coins to SOMEBODY", "Hands something over.");
}

private void show_gift(object me, object receiver, string what) {
    me->tell("You give " + what + " to " + receiver->the_name() + ".");
    receiver->tell(capitalize(me->the_name()) + " gives you " + what + ".");
    receiver->send_vitals();
    me->act("gives " + what + " to " + receiver->the_name() + ".", receiver);
}

private string pay(object me, object receiver, int amount) {
    if (amount < 1) return "That is not much of a gift.";
    if (!me->add_coins(-amount)) return "You do not have that much.";
    receiver->add_coins(amount);
    show_gift(me, receiver, pence(amount));
    send_event(({ receiver }), "pay", me, amount);
    return 0;
}

protected string execute(object me, string argument) {
    string *parts = split_at(argument, "to");
    if (!parts[1]) return show_usage();
    object receiver = find_living(me, parts[1]);
    if (!receiver) return "You see nobody like that.";
    if (regmatch(parts[0], "^[0-9]+ (coins?|pence|penny)$"))
        return pay(me, receiver, number_in(split_word(parts[0])[0]));
    object *items = select_objects(all_inventory(me), parts[0]);
    foreach (object item: items) {
        if (!item || !receiver) continue;
        if (!receiver->has_room_for(item))
            return capitalize(receiver->the_name()) + " cannot carry " + item->the_name() + ".";
        move_object(item, receiver);
        show_gift(me, receiver, item->a_name());
        send_event(({ receiver }), "give", me, item);
    }
    return sizeof(items) ? 0 : "You carry nothing like that.";
}
