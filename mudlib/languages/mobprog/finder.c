// Finds who and what the arguments of a line mean. `wanted` is a variable's letter, "self", a name or a file.
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/variables";

#define OBJECTS_AT_ONCE 500

private object first_of(object *among, string wanted) {
    if (wanted[0] != '/') return select_object(among, wanted);
    return (filter(among, #'matches, wanted) + ({ 0 }))[0];
}

private object choose(struct run run, int|string wanted, object *among) {
    if (stringp(wanted)) return wanted == "self" ? run.self in among && run.self : first_of(among, wanted);
    object meant = subject(run, wanted);
    return meant in among && meant;
}

// Whether a file can be loaded. Under ROM's syntax, a script may name one that cannot.
int is_there(string file) { return !!find_object(file) || file_size(file[<5..] == ".prog" ? file : file + ".c") >= 0; }

// The first `most` of a kind that are somewhere in the world: livings, or else things.
object *find_everywhere(string kind, int is_living, int most) {
    closure fits = (: $1 && environment($1) && !living($1) == !is_living && matches($1, kind) :);
    object *found = ({});
    if (kind[<5..] == ".prog") {
        foreach (object *some: MOBPROGS->query_mobs(kind))
            if (sizeof(found += filter(some, fits)) >= most) break;
    } else if (kind[0] == '/') {
        if (find_object(kind)) found = filter(clones(kind, 2), fits);
    } else {
        object *some = objects(0, OBJECTS_AT_ONCE);
        for (; sizeof(some) && sizeof(found) < most; some = objects(some[<1], OBJECTS_AT_ONCE))
            found += filter(some, fits);
    }
    return found[..most - 1];
}

private object first_anywhere(string kind, int is_living) { return (find_everywhere(kind, is_living, 1) + ({ 0 }))[0]; }

object find_who(struct run run, int|string wanted) {
    // Itself last, so that a rat who means "rat" gets another.
    object *near = filter(all_inventory(here(run)) - ({ run.self }), #'living);
    return choose(run, wanted, near + filter(({ run.self }), #'living));
}

object find_anyone(struct run run, int|string wanted) {
    if (intp(wanted)) return subject(run, wanted);
    object near = find_who(run, wanted), player = find_player(wanted);
    if (!player || near && near != player) return near || first_anywhere(wanted, 1);
    // A player who has taken a mob's name does not stand in for it.
    return (find_everywhere(wanted, 1, 2) - ({ player }) + ({ player }))[0];
}

object *find_crowd(struct run run, int|string wanted) {
    if (wanted == "all") return filter(all_inventory(here(run)) - ({ run.self }), #'living);
    object who = find_who(run, wanted);
    return who && ({ who });
}

object find_thing(struct run run, int|string wanted) {
    object *near = all_inventory(run.self) + all_inventory(here(run));
    // A thing that is carried reaches itself and what is beside it.
    if (!living(run.self) && environment(run.self)) near |= all_inventory(environment(run.self));
    return choose(run, wanted, filter(near, (: !living($1) :)));
}

object *find_things(struct run run, int|string wanted) {
    object *carried = all_inventory(run.self);
    if (stringp(wanted) && wanted[0] != '/') return select_objects(carried, wanted);
    return ({ choose(run, wanted, carried) }) - ({ 0 });
}

// The file of what a variable stands for.
string find_kind(struct run run, int letter) { return subject(run, letter) && file_of(subject(run, letter)); }

object find_any(struct run run, int|string wanted) {
    return intp(wanted) ? subject(run, wanted) : find_who(run, wanted) || find_thing(run, wanted);
}

private object find_landmark(struct run run, int|string wanted) {
    return find_anyone(run, wanted) || stringp(wanted) && (find_thing(run, wanted) || first_anywhere(wanted, 0));
}

// A room's file, or else the room in which somebody or something is.
object find_place(struct run run, int|string wanted) {
    int is_file = stringp(wanted) && wanted[0] == '/';
    if (is_file && !is_there(wanted)) return 0;
    if (is_file && function_exists("query_exits", load_object(wanted))) return find_object(wanted);
    // "sedge" is taken for a file if there is a sedge.c beside the script, whether or not he was made from it.
    object found = find_landmark(run, wanted) || is_file && find_landmark(run, explode(wanted, "/")[<1]);
    object room = found && (all_environment(found) || ({ 0 }))[<1];
    return room && function_exists("query_exits", room) && room;
}
