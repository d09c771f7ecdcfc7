// How much a holder can take, and telling it of changes so that it is saved. The master inherits this too.
#pragma no_simul_efuns

#include "/include/keeping.h"
#include "/include/mudlib.h"

virtual inherit "/secure/identity";

// Such a living is no part of its room, neither in the room's record nor for its limits.
private int has_own_record(object ob) { return is_player(ob) || load_name(ob) == DATABASE_NPC && ob->query_id(); }

private object *things_in(object holder) {
    return filter(all_inventory(holder), (: !living($1) || !interactive($1) && !has_own_record($1) :));
}

private int count_within(object holder) {
    object *things = things_in(holder);
    int count = sizeof(things);
    foreach (object thing: filter(things, #'first_inventory)) count += count_within(thing);
    return count;
}

// How many things lie within one another in it, counted up to `most`.
private int height_of(object holder, int most) {
    int height = 0;
    if (most > 0 && first_inventory(holder))
        foreach (object thing: things_in(holder)) height = max(height, 1 + height_of(thing, most - 1));
    return height;
}

// Why a thing or a monster cannot go into a place, or 0. A room or a character holds 500 at most, with what is in
// them, and 10 within one another. move_object() raises this as an error. Players and database NPCs always fit.
string judge_move(object item, object place) {
    if (has_own_record(item)) return 0;
    object outermost = place;
    int depth = 1;
    for (; environment(outermost) && !has_own_record(outermost); depth++) outermost = environment(outermost);
    if (depth + height_of(item, DEEPEST_NESTING) > DEEPEST_NESTING)
        return "Things cannot lie more than " + DEEPEST_NESTING + " deep in one another.";
    object old = environment(item);
    while (old && old != outermost && !has_own_record(old)) old = environment(old);
    if (old == outermost || count_within(outermost) + 1 + count_within(item) <= MOST_THINGS) return 0;
    return "There is no room: " + (living(outermost) ? "nobody carries" : "no place holds") + " more than "
        + MOST_THINGS + " things.";
}

// Has an object saved when this evaluation ends, with the room or the character that holds it. Moving it and setting
// a kept property do so already: this is for an object with a query_state() of its own.
void mark_changed(object ob, object part = 0, int change = CHANGE_WITHIN) {
    for (; ob && !ob->note_kept_change(part, change); ob = environment(ob)) {
        part = ob;
        change = CHANGE_WITHIN;
    }
}
