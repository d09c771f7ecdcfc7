// A trainer. Put one into a room with add_supply(), and warriors can "practise" and "train" there.
#include <character.h>
#include <mudlib.h>

inherit TRAINER;

protected void create() {
    ::create();
    set(P_SHORT, "a one-eared sergeant");
    set(P_LONG, "She looks at your feet, and sighs.");
    set_teaching("warrior");
}
