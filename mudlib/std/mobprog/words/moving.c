// Mob commands that move livings.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

protected void create() {
    add_command("goto", "place");
    add_command("transfer", "all place?", "anyone place?");
    add_command("gtransfer", "anyone place?");
    add_command("at", "place command");
    add_command("flee", "");
    add_command("exitpermit", "");
    require_living("flee");
}

private void send(object who, object room) {
    if (!who || !living(who) || environment(who) == room) return;
    who->make_peace();
    who->travel(room, 0, 0);
    CHARACTERS->save(who);
}

void mob_goto(struct run run, object room) {
    if (living(run.self)) send(run.self, room);
    else if (run.self != here(run)) move_object(run.self, room);
}

void mob_transfer(struct run run, object|string whom, object room) {
    room ||= here(run);
    foreach (object who: whom == "all" ? others(run) : ({ whom })) send(who, room);
}

void mob_gtransfer(struct run run, object who, object room) {
    room ||= here(run);
    foreach (object member: group_here(who)) send(member, room);
}

// Nobody sees it come or go. A thing or a room stays where it is, and the line runs as the other room's.
void mob_at(struct run run, object room, closure action) {
    if (!living(run.self)) {
        struct run remote = copy(run);
        remote.self = room;
        funcall(action, remote);
        return;
    }
    object home = here(run);
    move_object(run.self, room);
    string error = catch(funcall(action, run); nolog);
    if (run.self && home) move_object(run.self, home);
    if (error) raise_error(trim(error, 1, "*"));
}

void mob_flee(struct run run) {
    object me = run.self, room = environment(me);
    if (sizeof(me->query_enemies())) return;
    mapping exits = room->query_exits() || ([]);
    string *ways = m_indices(filter(exits, (: $2 != file_of(room) && !room->judge_exit($1, me) :)));
    if (sizeof(ways)) me->walk(ways[random(sizeof(ways))]);
}

void mob_exitpermit(struct run run) { run.permits_exit = 1; }
