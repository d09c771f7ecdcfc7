#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_SHORT, "a brindled mastiff");
    set(P_LONG, "He has the face of a judge who has heard it all before, and means to hear it again.");
    set(P_IDS, ({ "dog" }));
    set_level(5);
    set(P_GENDER, "male");
    set(P_ATTACK, "bites");
    set(P_DAMAGE_TYPE, "pierce");
}
