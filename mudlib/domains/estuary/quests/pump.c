#include <mudlib.h>
#include "../estuary.h"

inherit CHAPTER;

protected void create() {
    ::create();
    set(P_SHORT, "The Idle Pump");
    set(P_XP, 2600);
    set(P_COINS, 300);
    set(P_LEVEL, 3);
    set_previous(BELL_QUEST);
    set_hunting("the rooks and stoats south of the finger post, on the Levels");
    set_hints(({
        "Ask Hester Crake about the pump. Go west through the upper town to the drove, and north.",
        "Kill coypus on the drain bank, west of the finger post. Then ask Noah about the pump, further west.",
        "Kill the Archdeacon in the sump of the wind pump. Then go up to the cap, and pull the lever.",
        "Ask Hester Crake about the pump again.",
    }));
}

// The player's record of kills does the counting.
int count_coypus_left(object player) {
    return max(0, COYPUS_WANTED - player->count_kills(ESTUARY "/npcs/levels/coypu"));
}

string query_hint(object player) {
    if (query_stage(player) != STAGE_COYPUS) return ::query_hint(player);
    int left = count_coypus_left(player);
    return left ? ::query_hint(player) + " Coypus to go: " + left + "."
        : "Ask Noah about the pump. He lives in it, at the west end of the drain bank.";
}
