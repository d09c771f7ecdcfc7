// A new player of each class plays Wrackham from the quay to the end, as "quests" advises.
#include <mudlib.h>
#include <society.h>
#include "../estuary.h"

inherit "/domains/estuary/tests/adventurer";

private string trainer_room;
private string attribute;
private string *lessons;
private int wants_company;

int wants_new_world() { return 1; }

protected void clear_way(string answer) {
    if ("mill door is closed" in answer) {
        hero->type("unlock door");
        hero->type("open door", "You open");
    } else if ("flooded" in answer) {
        go("cellars/sluice");
        hero->type("turn windlass", "groans upwards");
    } else if ("push the capstan" in answer) {
        hero->type("push capstan", "walk the capstan round");
    } else {
        ::clear_way(answer);
    }
}

protected void prepare() {
    if (wants_company && !PETS->query_pet(body())) {
        go("ness/lifeboat_house");
        hero->type("hire lifeboatman", "finishes his tea");
    }
    ::prepare();
}

private void expect_advice(string text) { hero->type("quests", text); }

private void sell_finds() {
    foreach (string find: ({ "pelt", "fleece", "claw", "lace", "penny" }))
        while (has("finds/" + find)) hero->type("sell " + find, "You sell");
}

private void take_lessons() {
    go(trainer_room);
    foreach (int round: 3)
        foreach (string skill: lessons) hero->type("practise " + skill);
    foreach (int point: body()->query(P_TRAINS)) hero->type("train " + (point % 2 ? "con" : attribute));
}

private void stock_up(int cordials) {
    sell_finds();
    foreach (int count: cordials) buy("cordial");
}

private void mend_the_bell() {
    expect_advice("Ask Maud Tolliver");
    go("town/harbour_office");
    hero->type("ask maud about bell", "Start with old Sedge");
    foreach (string flat: ({ "foreshore", "mussel_beds", "wreck" })) {
        go("marsh/" + flat);
        foreach (int find: 3) hero->type("search", "come out with");
    }
    go("town/chandlery");
    hero->type("sell all", "You sell");
    buy("lantern", "light");
    buy("gaff", "wield");
    buy("oilskin", "wear");
    go("marsh/hut");
    hero->type("ask sedge about bell", "dropped my pipe");
    go("marsh/wreck");
    hero->type("search", "briar pipe");
    go("marsh/hut");
    hero->type("give pipe to sedge", "mill key");
    clear_out("cellars/store", "dobbs");
    clear_out("cellars/den", "gannet");
    hero->type("wield cutlass", "You wield");
    hero->type("search heap", "clapper");
    go("town/harbour_office");
    hero->type("give clapper to maud", "completed the quest");
}

private void register(string race, string trade) {
    expect_advice("Ask Mr Pettifer about the register");
    go("uptown/moot_hall");
    hero->type("ask pettifer about register", "choose race");
    hero->type("choose " + race);
    hero->type("ask pettifer about register", "choose class");
    hero->type("choose " + trade);
    hero->type("ask pettifer about register", "You are down as " + race + ", " + trade);
}

private void start_the_pump() {
    take_lessons();
    go("uptown/forge");
    buy("jack", "wear");
    expect_advice("Ask Hester Crake");
    go("levels/reeve_house");
    hero->type("ask crake about pump", "coypus");
    clear_out("levels/drain_bank", "coypu");
    expect_advice("Coypus to go: 3");
    clear_out("levels/slip", "coypu");
    clear_out("levels/osier_bed", "coypu");
    clear_out("levels/washland", "swan");
    go("levels/pump_floor");
    hero->type("ask noah about pump", "Archdeacon");
    clear_out("levels/sump", "pike");
    go("levels/pump_cap");
    hero->type("pull lever", "The sails go over");
    go("levels/reeve_house");
    hero->type("ask crake about pump", "completed the quest");
}

private void find_the_receiver() {
    go("uptown/forge");
    sell_finds();
    buy("kettle", "wear");
    buy("shield", "wear");
    go("uptown/apothecary");
    stock_up(3);
    take_lessons();
    expect_advice("Ask Lieutenant Frayne");
    go("uptown/custom_house");
    hero->type("ask frayne about smugglers", "wash-house");
    clear_out("ness/cottages", "tubman");
    go("ness/wash_house");
    hero->type("listen", "STARCH");
    clear_out("ness/gibbet", "tubman");
    go("ness/glacis");
    hero->type("say starch", "Seven bolts");
    clear_out("ness/guardroom", "batsman");
    clear_out("ness/barracks", "batsman");
    clear_out("ness/gun_platform", "gunner");
    hero->type("wield hanger", "You wield");
    clear_out("ness/counting_room", "quill");
    hero->type("wear shawl", "You put on");
    hero->type("search bureau", "green ledger");
    go("uptown/custom_house");
    hero->type("give ledger to frayne", "completed the quest");
}

private void adjourn_the_meeting() {
    go("uptown/forge");
    sell_finds();
    foreach (string outgrown: ({ "gaff", "pin", "cutlass", "oilskin" })) hero->type("sell " + outgrown);
    buy("sheathing", "wear");
    buy("axe", "wield");
    hero->type("sell jack");
    take_lessons();
    expect_advice("Ask Mr Pettifer about the fog");
    go("uptown/moot_hall");
    hero->type("ask pettifer about fog", "never adjourned");
    wants_company = 1;
    prepare();
    buy("lifebelt", "wear");
    stock_up(3);
    clear_out("drowned/bar_gate", "watchman");
    clear_out("drowned/king_street", "burgess");
    clear_out("drowned/crypt", "beadle");
    hero->type("search press", "handbell");
    clear_out("drowned/lobby", "alderman");
    clear_out("drowned/chamber", "mayor");
    hero->type("ring handbell", "reach for their hats");
    go("uptown/moot_hall");
    hero->type("ask pettifer about fog", "completed the quest");
}

private void play(string race, string trade, string room, string best_attribute, string *skills) {
    hero = join("ada");
    trainer_room = "uptown/" + room;
    attribute = best_attribute;
    lessons = skills;
    mend_the_bell();
    register(race, trade);
    if (trade == "thief") set_tactics("backstab", ({ "trip" }));
    start_the_pump();
    find_the_receiver();
    adjourn_the_meeting();
    foreach (string quest: ({ BELL_QUEST, PUMP_QUEST, RECEIVER_QUEST, SITTING_QUEST }))
        assert_equal(quest->query_stage(body()), QUEST_DONE);
    assert(body()->query(P_LEVEL) >= 10, "The game ends at level " + body()->query(P_LEVEL) + ".");
    assert_equal(body()->query(P_CLASS), trade);
    foreach (string skill: skills) assert(body()->query_skill_percent(skill), "Nobody has taught " + skill + ".");
    hero->type("score", "Freeman of Wrackham");
}

void test_a_warrior_can_finish_the_game() {
    set_tactics("kill", ({ "kick" }));
    play("giant", "warrior", "drill_hall", "str", ({ "enhanced damage", "second attack", "parry", "kick" }));
}

void test_a_thief_can_finish_the_game() {
    play("human", "thief", "pawnshop", "dex", ({ "second attack", "trip", "dodge", "backstab" }));
}

void test_a_mage_can_finish_the_game() {
    set_tactics("kill", ({ "lightning bolt", "magic missile" }));
    play("elf", "mage", "garret", "int", ({ "lightning bolt", "meditation", "magic missile" }));
}

void test_a_cleric_can_finish_the_game() {
    set_tactics("kill", ({ "cure serious", "cure light", "cause light" }));
    play("dwarf", "cleric", "almshouse", "wis", ({ "cure serious", "meditation", "cure light", "cause light" }));
}
