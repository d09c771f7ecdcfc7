// What an NPC can do, beside what every living can.
#include <mudlib.h>

inherit MONSTER;

// Acts something out, as the "emote" command does.
void emote(string text) {
    act(text);
    emit("emote", text);
}

// Shows a line to all in its room, but for those that are named.
void echo(string text, varargs object *excluded) {
    if (environment()) environment()->announce(text, this_object(), excluded...);
}

// Shows a line to one living, wherever that is.
void echo_to(object who, string text) {
    if (who) who->tell(text);
}

// Shows a line on the "staff" channel, after the NPC's name.
void tell_staff(string text) { CHANNELS->broadcast("staff", capitalize(a_name()) + ": " + text); }

// Puts a living, which may be the NPC itself, into a room. The lines are for those left behind and those met.
void warp(object who, object|string room, string leaving = 0, string arriving = 0) {
    object target = objectp(room) ? room : load_object(room);
    if (!function_exists("query_exits", target)) raise_error(object_name(target) + " is no room.\n");
    if (!who || environment(who) == target) return;
    who->travel(target, leaving, arriving);
}

// Has a database NPC saved, if what it carries has changed in a way that mark_changed() was not told of.
void check_goods() {}

// The living that has something, also within a container; or 0.
private object holder_of(object thing) {
    while (thing && !living(thing)) thing = environment(thing);
    return thing;
}

private void update_gauges(object who) {
    if (is_player(who)) who->send_vitals();
}

// Clones a thing or a monster into a room, a container or a living's hands; by default into its own room.
object load_thing(string file, object place = environment()) {
    if (!place) raise_error("There is no place for " + file + ".\n");
    object thing = clone_object(file);
    int is_too_much = living(place) && environment(place) && (living(thing) || !place->has_room_for(thing));
    move_object(thing, is_too_much ? environment(place) : place);
    update_gauges(holder_of(place));
    return thing;
}

// Gives a living an item, or a clone of a file, and says so. What is too heavy lands at its feet. Gives the item.
object give_item(object who, object|string what) {
    object item = objectp(what) ? what : clone_object(what);
    object loser = holder_of(item);
    int fits = who->has_room_for(item) || !environment(who);
    move_object(item, fits ? who : environment(who));
    who->tell(capitalize(the_name()) + (fits ? " gives you " + item->a_name() + "."
        : " puts " + item->a_name() + " at your feet."));
    update_gauges(loser);
    update_gauges(who);
    return item;
}

// What a living carries of a kind: clones of a file if `kind` begins with a slash, or else what has that id.
object *find_items(object who, string kind) {
    if (kind[0..0] != "/") return filter(all_inventory(who), (: $1->id(kind) :));
    string file = kind[<2..] == ".c" ? kind[..<3] : kind;
    return filter(all_inventory(who), (: load_name($1) == file :));
}

// Destructs that many of find_items(), and leaves their contents. False, with nothing changed, if there are too few.
int take_items(object who, string kind, int count = 1) {
    object *items = find_items(who, kind);
    if (count < 0 || sizeof(items) < count) return 0;
    foreach (object item: items[..count - 1]) {
        foreach (object content: all_inventory(item)) move_object(content, who);
        destruct(item);
    }
    update_gauges(who);
    return 1;
}

// Adds new pence to a living's purse, without a word.
void give_coins(object who, int amount) {
    if (amount < 0) raise_error("An amount cannot be negative.\n");
    who->add_coins(amount);
    update_gauges(who);
}

// Takes pence out of a living's purse, without a word. False, with nothing changed, if there are too few.
int take_coins(object who, int amount) {
    if (amount < 0) raise_error("An amount cannot be negative.\n");
    if (!who->add_coins(-amount)) return 0;
    update_gauges(who);
    return 1;
}

// Runs a player's command, a social or an exit as the NPC. The verb must come from the script; the argument may
// hold anything. False if there is no such command.
int run_command(string verb, string argument = "") {
    if (!regmatch(verb, "^\\S+\\z")) raise_error("A verb is one word.\n");
    return environment() && command(trim(verb + " " + regreplace(printable(argument), "\n", " ", 1)));
}
