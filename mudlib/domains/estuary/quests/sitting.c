#include <mudlib.h>
#include "../estuary.h"

inherit CHAPTER;

protected void create() {
    ::create();
    set(P_SHORT, "Any Other Business");
    set(P_XP, 9000);
    set(P_COINS, 1000);
    set(P_LEVEL, 8);
    set_previous(RECEIVER_QUEST);
    set_hunting("the Battery's garrison, and the drowned townspeople south of Ness Point");
    set_hints(({
        "Ask Mr Pettifer about the fog. The Moot Hall is north of the High Street.",
        "Bring a friend, or \"hire\" a lifeboatman at the lifeboat house, and go south from Ness Point. Deal with the "
            "Beadle in the crypt of All Saints', and search his press.",
        "Push the capstan at the Guildhall with a companion, deal with the mayor, and ring the handbell. He is a match "
            "for any two below level 9.",
        "Ask Mr Pettifer about the fog again, in the Moot Hall.",
    }));
}

void complete(object player) {
    if (is_player(player) && query_stage(player) != QUEST_DONE) player->set(P_TITLE, ", Freeman of Wrackham");
    ::complete(player);
}
