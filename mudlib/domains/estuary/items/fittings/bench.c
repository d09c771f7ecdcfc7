#include <mudlib.h>
#include <society.h>

inherit FURNITURE;

protected void create() {
    ::create();
    set(P_SHORT, "a scrubbed bench");
    set(P_LONG, "Worn into four shallow dishes by people getting their breath back. You could rest on it.");
    set(P_SEATS, 4);
    set(P_HEALTH_RATE, 200);
    set(P_MANA_RATE, 200);
}
