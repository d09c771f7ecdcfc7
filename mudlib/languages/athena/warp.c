// A warp of an Athena-style script: a way that lies in a room, and takes whoever enters or touches it elsewhere.
#include <mudlib.h>

inherit THING;

private object engine = clonep() && previous_object();
private string shown_name = "";
private string destination;

protected void create() {
    set(P_FIXED, 1);
    set(P_TRANSIENT, 1);
    set_query_method(P_SHORT, (: shown_name :));
    set_query_method(P_LONG, (: "You could \"enter\" " + the_name() + "." :));
}

void set_up(string name, string shown, string room) {
    if (previous_object() != engine) return;
    shown_name = shown;
    destination = room;
}

void on_touch(object actor) {
    if (sizeof(actor->query_enemies())) return actor->tell("You are in a fight. Try to \"flee\".");
    NPC->warp(actor, destination, "leaves by " + the_name() + ".", "arrives.");
}

private int enter(string what) {
    if (!what || !id(lower_case(what)) || !this_player()->can_see())
        return query_verb() == "enter" ? notify_fail("Enter what?\n") : 0;
    on_touch(this_player());
    return 1;
}

void init() {
    add_action(#'enter, "enter");
    add_action(#'enter, "go");
}
