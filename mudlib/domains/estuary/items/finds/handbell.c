#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a verdigrised handbell");
    set(P_LONG, "A label says: \"Confiscated 1328, as liable to cause adjournment.\" It is for ringing in the "
        "council chamber.");
    set(P_IDS, ({ "bell", "hand bell" }));
}
