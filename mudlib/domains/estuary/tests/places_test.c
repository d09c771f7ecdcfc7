// The map, the doors that quests keep shut, and the things that are here to be copied.
#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit TEST;

private object ada;

int wants_new_world() { return 1; }

void set_up() { ada = join("ada"); }

private void go_to(object player, string room) { player->go_to(ESTUARY "/" + room); }

void test_each_room_has_a_place_of_its_own_on_the_map() {
    string *rooms = ({ START_ROOM });
    mapping taken = ([]);
    for (int at = 0; at < sizeof(rooms); at++) {
        int *place = rooms[at]->query(P_COORDINATES);
        string key = sprintf("%d %d %d", place...);
        assert(!taken[key], rooms[at] + " lies on " + taken[key] + ".");
        taken[key] = rooms[at];
        foreach (string way, string next: rooms[at]->query_exits()) {
            if (!(next in rooms)) rooms += ({ next });
            // The quay's steps are a long way round.
            if (!sizeof(({ rooms[at], next }) - ({ START_ROOM, ESTUARY "/marsh/foreshore" }))) continue;
            int *step = ATLAS->query_step(way);
            assert_equal(next->query(P_COORDINATES), map(({ 0, 1, 2 }), (: place[$1] + step[$1] :)));
        }
    }
    assert_equal(sizeof(rooms), 100);
}

void test_the_quests_give_one_thing_to_do_at_a_time() {
    ada->type("quests", "Ask Maud", "comes after \"The Silent Bell\"", "comes after \"The Idle Pump\"");
    BELL_QUEST->complete(ada->query_body());
    ada->type("quests", "First take up a trade");
    ada->type("choose thief");
    ada->type("quests", "Ask Hester Crake", "until then, try the rooks");
}

void test_the_pump_is_mended_in_order() {
    go_to(ada, "levels/pump_cap");
    ada->type("pull lever", "Leave that be");
    PUMP_QUEST->advance(ada->query_body(), STAGE_COYPUS);
    ada->walk("down");
    ada->type("ask noah about pump", "Bank first");
    PUMP_QUEST->advance(ada->query_body(), STAGE_PIKE);
    ada->walk("up");
    ada->type("pull lever", "still in the wheel");
    ada->walk("d s");
    ada->type("look", "not turning");
    PUMP_QUEST->advance(ada->query_body(), STAGE_PUMPING);
    ada->type("look", "throwing its four sails", "The door is north");
    ada->type("enter cart", "The Market");
}

void test_the_battery_wants_its_word_and_the_sands_their_ledger() {
    go_to(ada, "ness/glacis");
    ada->type("east", "Say the word");
    ada->type("say please", "but not the word");
    ada->type("say Starch!", "Seven bolts");
    ada->walk("east");
    go_to(ada, "ness/point");
    ada->type("south", "who paid Gannet");
    go_to(ada, "uptown/pawnshop");
    ada->give(LEDGER);
    ada->type("give ledger to fingal", "completed the quest");
    assert_equal(ada->query_body()->query_alignment_name(), "evil");
    go_to(ada, "ness/point");
    ada->walk("south");
}

void test_the_capstan_takes_two_of_one_group() {
    object bob = join("bob");
    go_to(ada, "drowned/porch");
    go_to(bob, "drowned/porch");
    ada->type("push capstan", "must take the other bar");
    bob->type("follow ada");
    ada->type("group bob");
    ada->type("push capstan", "Ada and Bob walk the capstan round");
    ada->walk("south");
    bob->expect("The Lobby");
    ada->walk("north");
    wait(61);
    ada->type("south", "The doors are shut");
}

void test_a_lifeboatman_wants_a_master_of_some_standing() {
    go_to(ada, "ness/lifeboat_house");
    ada->type("hire", "Come back at level 6");
    ada->query_body()->set(P_LEVEL, 6);
    ada->type("hire", "in advance");
    ada->query_body()->add_coins(400);
    ada->type("hire", "finishes his tea");
    ada->type("hire", "already");
    assert_equal(ada->query_body()->query(P_COINS), 210);
}

void test_a_room_and_a_thing_have_scripts() {
    go_to(ada, "drowned/tower");
    ada->type("say Old Clement sends his regards", "Clemence hums");
    ada->type("ring bell", "taken as a summons");
    go_to(ada, "ness/barracks");
    ada->type("get snuff", "your eyes water");
    ada->type("sniff snuff", "both ends of the Ness");
    ada->type("sniff tin", "Your nose declines");
}

void test_the_comforts_of_the_town() {
    ada->query_body()->add_coins(200);
    ada->query_body()->set(P_LEVEL, 2);
    ada->walk("n n w u");
    ada->type("sleep in bed", "feather bed");
    ada->type("stand");
    ada->walk("d e nw");
    ada->type("drink from pump", "brackish water");
    ada->walk("w s");
    ada->type("deposit 10", "10 pence");
    ada->walk("n w w w n");
    ada->type("buy water dog", "You buy a curly water dog");
    ada->type("south", "water dog arrives");
    go_to(ada, "ness/gun_platform");
    ada->type("open locker", "is locked");
    ada->give(ESTUARY "/items/finds/gunners_key");
    ada->type("unlock locker", "You unlock");
    ada->type("open locker", "You open");
    ada->type("get coffee from locker", "You take");
    ada->type("quaff coffee", "Everything else slows down");
}
