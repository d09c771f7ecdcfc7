#include <mudlib.h>
#include <character.h>

inherit WAND;

protected void create() {
    ::create();
    set(P_SHORT, "an amber rod");
    set(P_LONG, "It has been rubbed on the cats of Cold Lane, and has five sparks in it. You could zap somebody.");
    set(P_IDS, ({ "wand" }));
    set(P_VALUE, 150);
    set(P_LEVEL, 8);
    set(P_CHARGES, 5);
    set(P_CASTS, ({ "lightning bolt" }));
}
