// The records of rooms, under "room/FILE". But for forget(), only the master calls this.
#pragma no_clone, no_inherit, no_shadow

#include <driver_info.h>
#include <keeping.h>
#include <mudlib.h>

inherit "/secure/record";

#define VERSION 1

// Restoring one room loads others. They wait their turn here, or a long row of them would nest too deep.
private object *unfinished = ({});
private int finishing_in = -1;

private string key_of(object room) { return "room" + object_name(room); }

private void finish(object room) {
    int evaluation = driver_info(DI_EVAL_NUMBER);
    if (finishing_in == evaluation) {
        unfinished += ({ room });
        return;
    }
    finishing_in = evaluation;
    for (unfinished = ({ room }); sizeof(unfinished); unfinished = unfinished[1..])
        if (unfinished[0]) catch(with_ample_ticks((: unfinished[0]->finish_room_restore() :)); publish);
    finishing_in = -1;
}

// After a room's create(). A room whose record cannot be read does not load, so that the record stays as it is.
void restore(object room, int is_whole) {
    require_root();
    closure work = (: room->restore_room_record(read_record(key_of(room), VERSION), is_whole) :);
    string error = catch(with_ample_ticks(work));
    if (!error) return finish(room);
    if (room) room->abandon_room_record();
    destruct(room);
    raise_error(error[1..]);
}

private void write(object room) {
    string key = key_of(room);
    with_ample_ticks((: room->save_room_record(function void(mapping record) {
        if (record) write_record(key, record, VERSION);
        else store_delete(key);
    }) :));
}

// For a room that has changed.
void save(object room) {
    require_root();
    switch (room->query_room_phase()) {
    case ROOM_CREATING:
        // Its create() has ended in an error.
        restore(room, 0);
    case ROOM_KEPT:
        if (room) write(room);
        break;
    case ROOM_ABANDONED:
        // Its destruction has been cut short.
        destruct(room);
    }
}

// Before a room is destructed. What it holds goes with it, and is back when it is next loaded.
void unload(object room) {
    require_root();
    if (room->query_room_phase() == ROOM_KEPT) {
        mark_changed(room);
        catch(with_ample_ticks((: room->send_monsters_home() :)); publish);
        catch(write(room); publish);
    }
    room->abandon_room_record();
}

// For the wizard who typed: destructs a room and deletes its record. False if it has none.
int forget(string file) {
    require_actor(RANK_WIZARD);
    if (!master()->may_write(geteuid(actor()), file + ".c")) raise_error("Permission denied.\n");
    if (!sizeof(store_keys("room" + file, 0, 1) & ({ "room" + file }))) return 0;
    destruct(find_object(file));
    store_delete("room" + file);
    return 1;
}

// At shutdown, for what has changed without mark_changed().
void save_all() {
    require_root();
    limited(function void() {
        foreach (object ob: objects())
            if (ob && !clonep(ob) && function_exists("query_room_phase", ob)) mark_changed(ob);
    });
}
