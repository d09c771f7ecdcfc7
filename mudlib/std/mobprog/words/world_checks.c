// If-checks on chance, time, rooms, and who and what is about.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define SECTORS "inside/indoors|city/town|field|forest|hills|mountain|swim/water/water_swim|noswim/water_noswim||air|desert|rock/underground|road|" \
                "enter|snow|swamp/marsh|jungle|ruins|mount2|coastal/shore|developed|void|lava"

protected void create() {
    add_check("rand", "0..100");
    add_check("hour", "=number");
    add_check("day", "=number");
    add_check("exists", "any");
    add_check("ishere", "any");
    add_check("mobexists", "count:mob");
    add_check("objexists", "count:obj");
    add_check("mobhere", "kind:mob");
    add_check("objhere", "kind:obj");
    add_check("people", "=number");
    add_check("players", "=number");
    add_check("mobs", "=number");
    add_check("clones", "=number");
    add_check("duplicates", "anyone =number");
    add_check("order", "=number");
    add_check("room", "any =vnum");
    add_check("area", "any =vnum");
    add_check("sector", "any =" SECTORS);
}

private object room_of(object ob) { return (all_environment(ob) || ({ ob }))[<1]; }

private string terrain_of(object room) { return room->query(P_TERRAIN) || "indoors"; }

int if_rand(struct run run, int percentage) { return random(100) < percentage; }

int if_hour(struct run run) { return GAME_HOUR; }

int if_day(struct run run) { return GAME_DAY; }

int if_exists(struct run run, object ob) { return 1; }

int if_ishere(struct run run, object ob) { return room_of(ob) == room_of(run.self); }

int if_mobexists(struct run run, int count, string kind) {
    return sizeof(RUNNER->find_everywhere(kind, 1, count)) == count;
}

int if_objexists(struct run run, int count, string kind) {
    return sizeof(RUNNER->find_everywhere(kind, 0, count)) == count;
}

int if_mobhere(struct run run, string kind) { return sizeof(filter(others(run), #'matches, kind)); }

int if_objhere(struct run run, string kind) {
    return sizeof(filter(all_inventory(here(run)), (: !living($1) && matches($1, kind) :)));
}

int if_people(struct run run) { return sizeof(others(run)); }

int if_players(struct run run) { return sizeof(filter(others(run), #'is_player)); }

int if_mobs(struct run run) { return if_people(run) - if_players(run); }

int if_duplicates(struct run run, object who) { return sizeof(filter(others(run), #'matches, file_of(who))); }

int if_clones(struct run run) { return if_duplicates(run, run.self); }

// Among its own kind, by who came first. So one of a pack can speak for all.
int if_order(struct run run) {
    return member(reverse(filter(all_inventory(here(run)), #'matches, file_of(run.self))), run.self);
}

string if_room(struct run run, object ob) { return file_of(room_of(ob)); }

string if_area(struct run run, object ob) { return area_of(room_of(ob)); }

int if_sector(struct run run, object ob) { return place_among(SECTORS, terrain_of(room_of(ob))); }
