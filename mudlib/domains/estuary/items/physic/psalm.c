#include <mudlib.h>
#include <character.h>

inherit SCROLL;

protected void create() {
    ::create();
    set(P_SHORT, "a printed psalm");
    set(P_LONG, "The hundred and seventh, for those who go down to the sea. You could recite it.");
    set(P_IDS, ({ "scroll" }));
    set(P_VALUE, 24);
    set(P_LEVEL, 8);
    set(P_CASTS, ({ "bless" }));
}
