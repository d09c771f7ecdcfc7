// Mob commands that make, move and destroy things and monsters. A player whose goods change is saved.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

// A program that goes on loading would fill the world.
#define MOST_IN_ONE_PLACE 100

protected void create() {
    add_command("mload", "file:mob");
    add_command("oload", "file:obj number? r/room|w/wear?");
    add_command("mclone", "who");
    add_command("oclone", "thing i?");
    add_command("otransfer", "thing place");
    add_command("purge", "any?");
    add_command("junk", "things");
    add_command("remove", "who all", "who kind:obj");
}

private int is_missing(struct run run, string file) {
    if (RUNNER->is_there(file)) return 0;
    RUNNER->report_mistake(run, "There is no file " + file + ".");
    return 1;
}

// Where a thing puts what it makes: into the hands of its holder, or beside itself.
private object hands_of(struct run run) { return living(run.self) ? run.self : environment(run.self) || run.self; }

private object make(string file, int is_living, object place) {
    if (sizeof(all_inventory(place)) >= MOST_IN_ONE_PLACE)
        raise_error("Stopped: there are " + MOST_IN_ONE_PLACE + " objects in " + object_name(place) + " already.\n");
    if (!function_exists("a_name", load_object(file)) || !living(load_object(file)) == is_living)
        raise_error(file + " is no " + (is_living ? "monster" : "thing") + ".\n");
    object made = clone_object(file);
    move_object(made, place);
    return made;
}

void mob_mload(struct run run, string file) {
    if (!is_missing(run, file)) make(file, 1, here(run))->spawn();
}

// The level only makes way for the next argument.
void mob_oload(struct run run, string file, int level, string where) {
    if (is_missing(run, file)) return;
    object me = hands_of(run);
    object item = make(file, 0, where == "r" ? here(run) : me);
    if (item->query(P_FIXED) && environment(item) != here(run)) move_object(item, here(run));
    if (where == "w" && item->query(P_SLOT) && environment(item) == me) me->equip(item);
    CHARACTERS->save(me);
}

private object duplicate(object original, object place) {
    object twin = make(file_of(original), living(original), place);
    mapping fresh = twin->query_properties();
    foreach (string property, mixed value: original->query_properties())
        if (value != fresh[property]) twin->set(property, deep_copy(value));
    foreach (object gear: all_inventory(twin)) destruct(gear);
    foreach (object item: reverse(filter(all_inventory(original), (: clonep($1) && !living($1) :)))) {
        object copied = duplicate(item, twin);
        if (item in (original->query_equipment() || ({}))) twin->equip(copied);
    }
    return twin;
}

void mob_mclone(struct run run, object who) {
    if (!is_player(who)) duplicate(who, here(run))->skip_spawn();
}

void mob_oclone(struct run run, object item, string where) {
    duplicate(item, where ? hands_of(run) : here(run));
    CHARACTERS->save(run.self);
}

void mob_otransfer(struct run run, object item, object room) {
    move_object(item, room);
    CHARACTERS->save(run.self);
}

private void destroy(object *victims, object owner) {
    foreach (object victim: victims)
        if (victim && !is_player(victim)) destruct(victim);
    CHARACTERS->save(owner);
}

void mob_purge(struct run run, object victim) {
    object *near = all_inventory(here(run));
    if (victim) destroy((near + all_inventory(run.self) + (environment(run.self) ? ({ run.self }) : ({}))) & ({ victim }), run.self);
    else destroy(filter(near - ({ run.self }), (: !$1->query("nopurge") && !$1->query(P_RESIDENT) :)), run.self);
}

void mob_junk(struct run run, object *items) { destroy(items, run.self); }

void mob_remove(struct run run, object who, string kind) {
    destroy(kind == "all" ? all_inventory(who) : filter(all_inventory(who), #'matches, kind)[0..0], who);
}
