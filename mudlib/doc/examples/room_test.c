// Tests room.c, which lies beside it. "mudlark test FILE" runs it, and "man test" tells more.
#include <mudlib.h>

inherit TEST;

#define BOATHOUSE (__DIR__ "room")

private object ada;

// Runs before each test. No test sees what another has done.
void set_up() {
    ada = join("testada");
    ada->go_to(BOATHOUSE);
}

void test_the_punt_can_be_seen() {
    ada->type("look", "A Boathouse", "Exits: out");
    ada->type("look at punt", "more water in it");
}

void test_others_see_who_bails() {
    object bob = join("testbob");
    bob->go_to(BOATHOUSE);
    ada->type("bail", "The river bails back.");
    bob->expect("Testada bails out the punt");
}

void test_the_bottle_comes_back() {
    object room = environment(ada->query_body());
    ada->type("get bottle", "You take");
    assert_equal(present("bottle", room), 0);
    wait_until((: present("bottle", room) :), __RESET_TIME__);
    assert_contains(ada->type("look"), "bottle");
}
