#include <mudlib.h>
#include <character.h>

inherit TRAINER;

protected void create() {
    ::create();
    set(P_SHORT, "Sergeant Bulmer");
    set(P_LONG, "He has one arm, one eye and one volume. You could ask him about training.");
    set(P_IDS, ({ "man", "trainer" }));
    set(P_GENDER, "male");
    set_teaching("warrior");
    add_answer(({ "arm", "eye", "war" }), "Threshing machine. But I was facing it.");
    add_answer(({ "maurice", "frenchman" }), "Finest soldier I ever served against.");
    add_answer("*", "Did I ask you to wonder? Ask me about training.");
    set_chatter(3, ({
        "tells the pikes to stand up straight.",
    }));
}
