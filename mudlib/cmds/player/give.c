#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("give THING to SOMEBODY\ngive SOMEBODY THING\ngive NUMBER coins to SOMEBODY", "Hands something over.");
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

private int is_sum(string what) { return !!regmatch(what, "^[0-9]+ (coins?|pence|penny|pennies|gold|silver)$"); }

private int is_gift(object me, string what) { return is_sum(what) || !!select_object(all_inventory(me), what); }

// The gift and who gets it, from "pipe to sedge", "pipe sedge" or "sedge pipe".
private string *read_argument(object me, string argument) {
    string *parts = split_at(argument, "to", "=");
    if (!parts[1]) parts = split_where(argument, (: is_gift(me, $1) && find_living(me, $2) :));
    if (!parts[1]) parts = reverse(split_where(argument, (: find_living(me, $1) && is_gift(me, $2) :)));
    if (!parts[0]) parts = split_where(argument, (: is_gift(me, $1) || find_living(me, $2) :));
    if (!parts[1]) parts = reverse(split_where(argument, (: find_living(me, $1) || is_gift(me, $2) :)));
    return parts;
}

protected string execute(object me, string argument) {
    string *parts = read_argument(me, argument);
    if (!parts[0]) return show_usage();
    object receiver = find_living(me, parts[1]);
    if (!receiver) return "You see nobody like that.";
    if (is_sum(parts[0])) return pay(me, receiver, number_in(split_word(parts[0])[0]));
    object *items = choose_among(me, all_inventory(me), parts[0]);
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
