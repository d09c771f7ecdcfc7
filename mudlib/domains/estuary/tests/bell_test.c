// Plays "The Silent Bell". Run it with "mudlark test".
#include <mudlib.h>
#include "../estuary.h"

inherit TEST;

private object ada;

// Or the mill might be as some player has left it.
int wants_new_world() { return 1; }

void set_up() { ada = join("ada"); }

private int stage() { return BELL_QUEST->query_stage(ada->query_body()); }

// Nine finds are worth at least 27 pence, which with her own 10 buys a lantern and a gaff.
private void earn_gear() {
    foreach (string step: ({ "down", "east", "east" })) {
        ada->walk(step);
        foreach (int find: 3) ada->type("search", "come out with");
    }
    ada->walk("w w u n w");
    ada->type("sell all", "You sell");
    ada->type("buy lantern", "You buy");
    ada->type("buy gaff", "You buy");
    ada->type("wield gaff", "You wield");
}

private void earn_key() {
    ada->walk("e n e e e e n n");
    ada->type("ask sedge about bell", "dropped my pipe");
    assert_equal(stage(), STAGE_PIPE);
    ada->walk("s s w s e");
    ada->type("search", "you find a briar pipe");
    ada->walk("w n e n n");
    ada->type("give pipe to sedge", "gives you a rusty mill key");
    assert_equal(stage(), STAGE_MILL);
}

private void find_den() {
    ada->walk("s s e e");
    ada->type("unlock door", "You unlock the mill door");
    ada->type("open door", "You open");
    ada->type("light lantern");
    ada->walk("e d n w");
    ada->type("turn windlass", "groans upwards");
    ada->walk("e n d e");
    ada->type("n", "Silas Gannet attacks you");
}

// He rarely wins, and she then comes back for more.
private void beat_gannet() {
    object den = environment(ada->query_body());
    while (present_clone(GANNET, den)) {
        wait_until((: !sizeof(ada->query_body()->query_enemies()) :));
        if (environment(ada->query_body()) == den) continue;
        wait(200);
        ada->walk("s e e e e e e e d n n d e n");
    }
    ada->expect("You have killed Silas Gannet");
}

void test_a_new_player_can_finish_it() {
    ada->walk("east");
    ada->type("ask maud about the bell", "Start with old Sedge");
    assert_equal(stage(), STAGE_SEDGE);
    ada->walk("west");
    earn_gear();
    earn_key();
    find_den();
    beat_gannet();
    ada->type("search heap", "Old Clement's clapper");
    ada->walk("s w u s s u w w w w w w w s s e");
    ada->type("give clapper to maud", "completed the quest \"The Silent Bell\"");
    assert_equal(stage(), QUEST_DONE);
    ada->walk("w n n n u");
    ada->type("ring bell", "booms out");
}

void test_the_mill_needs_its_key() {
    ada->go_to(ESTUARY "/marsh/mill_yard");
    ada->type("open door", "is locked");
    ada->type("unlock door", "You have no key");
    ada->give(MILL_KEY);
    ada->type("unlock door", "You unlock the mill door");
}

void test_the_sluice_closes_again() {
    ada->give(ESTUARY "/items/lantern");
    ada->type("light lantern");
    ada->go_to(SLUICE);
    ada->type("turn windlass", "groans upwards");
    assert(SLUICE->is_open());
    ada->wait_for("the gate rattles down", __RESET_TIME__);
    ada->walk("e n");
    ada->type("down", "flooded");
}

void test_the_reward_is_paid_once() {
    ada->go_to(ESTUARY "/town/harbour_office");
    ada->give(CLAPPER);
    ada->type("give clapper to maud", "completed the quest");
    int coins = ada->query_body()->query(P_COINS);
    ada->give(CLAPPER);
    assert_lacks(ada->type("give clapper to maud", "You give"), "completed the quest");
    assert_equal(ada->query_body()->query(P_COINS), coins);
}
