// What a monster leaves. When it decays, what it held stays behind.
#include <keeping.h>
#include <mudlib.h>

inherit CONTAINER;

#define SECONDS_TO_DECAY 180

private void decay() {
    object room = environment();
    if (room) {
        room->announce("The crabs have finished with " + the_name() + ".");
        foreach (object item: all_inventory()) PACKER->put(item, room);
    }
    destruct(this_object());
}

private int decay_at(int when) {
    remove_call_out(#'decay);
    if (clonep()) call_out(#'decay, max(0, when - time()));
    return when;
}

protected void create() {
    set(P_SHORT, "a corpse");
    set(P_IDS, ({ "body" }));
    set(P_LONG, "It is past caring what you take.");
    set(P_FIXED, 1);
    keep(P_SHORT, "decays_at");
    set_set_method("decays_at", #'decay_at);
    set("decays_at", time() + SECONDS_TO_DECAY);
}
