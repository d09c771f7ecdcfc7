// The database NPCs that are in the game, and their records under "npc/NAME". "npc-id/ID" leads to the name, and
// "npcs" holds the next id.
#pragma no_clone, no_shadow

#include <mudlib.h>
#include <rtlimits.h>

inherit "/secure/record";

// Of "npc/NAME". Version 1 differs only in that its items have all their keys, so it is read as it is.
#define VERSION  2
#define FIRST_ID 1000
#define PAGE     1000

// "--define" can set this.
#ifndef NPCS_PER_OWNER
#define NPCS_PER_OWNER 1000
#endif

// By id / PAGE and then by id, since a mapping's size is limited.
private mapping bodies = ([]);
// From an owner to the number of NPCs, living or dead, that have one of its scripts.
private mapping counts = ([]);
private string cloning_for;

protected mapping find_record(string name) {
    return regmatch(name, "^\\w{1,32}\\z") && read_record("npc/" + name, VERSION);
}

private object body_of(int id) { return (bodies[id / PAGE] || ([]))[id]; }

// The NPC with that name or id, unless it is dead.
object find(string|int which) {
    return body_of(intp(which) ? which : (find_record(lower_case(which)) || ([]))["id"]);
}

// The name of the NPC with that id, or 0.
string query_name(int id) { return (read_record("npc-id/" + id) || ([]))["name"]; }

// Up to `count` names that begin with `prefix`, in order.
string *query_names(string prefix, int count) { return map(store_keys("npc/" + prefix, 0, count), (: $1[4..] :)); }

// An NPC's "id", "script", "start", "place", and the time when it "returns" from death; or 0.
mapping query_summary(string name) {
    mapping record = find_record(name);
    return record && record & ({ "id", "script", "start", "place", "returns" });
}

protected void tally(string script, int change) { counts[owner_of(script)] += change; }

protected void require_vacancy(string script) {
    if (counts[owner_of(script)] >= NPCS_PER_OWNER)
        raise_error("The scripts of one domain or wizard can have at most " + NPCS_PER_OWNER + " database NPCs.\n");
}

protected int take_id() {
    int id = (read_record("npcs") || ([]))["next_id"] || FIRST_ID;
    write_record("npcs", ([ "next_id": id + 1 ]));
    return id;
}

// For the master. An NPC's timers then share their ticks with no other owner's.
string query_clone_uid() { return cloning_for; }

private object embody(string name, mapping record, int is_new) {
    cloning_for = SCRIPTS->query_owner(record["script"]);
    object npc = clone_object(DATABASE_NPC);
    bodies[record["id"] / PAGE] ||= ([]);
    bodies[record["id"] / PAGE][record["id"]] = npc;
    npc->restore_record(name, record, is_new, #'with_ample_ticks);
    return npc;
}

protected object begin(string name, int id, string script, string room) {
    mapping record = ([ "id": id, "script": script, "start": room, "place": room ]);
    write_record("npc/" + name, record, VERSION);
    write_record("npc-id/" + id, ([ "name": name ]));
    return embody(name, record, 1);
}

protected void remove_body(string name) {
    object npc = find(name);
    if (!npc) return;
    m_delete(bodies[npc->query_id() / PAGE], npc->query_id());
    destruct(npc);
}

protected void erase(string name) {
    remove_body(name);
    tally(find_record(name)["script"], -1);
    store_delete("npc-id/" + find_record(name)["id"]);
    store_delete("npc/" + name);
}

private void bring_back(string name);

private void restore(string name) {
    mapping record = find_record(name);
    if (!record || body_of(record["id"])) return;
    if (record["returns"] > time()) return call_out(#'bring_back, record["returns"] - time(), name);
    object npc = embody(name, record, 0);
    if (npc && record["returns"]) npc->act("arrives.");
}

// One that cannot be restored stays in the store as it is, and does not stop the others.
private void bring_back(string name) { catch(limited(#'restore, ({ LIMIT_DEFAULT }) * LIMIT_MAX, name); publish); }

private int is_registered(object npc) { return load_name(npc) == DATABASE_NPC && body_of(npc->query_id()) == npc; }

private int is_called_by_npc() { return is_registered(previous_object()); }

private void store(object npc) {
    string key = "npc/" + npc->query_name();
    with_ample_ticks((: npc->save_record((: write_record(key, $1, VERSION) :)) :));
}

// For an NPC, of itself.
void save() {
    if (is_called_by_npc()) store_mark(previous_object());
}

// For the master.
void write_changes(object npc) {
    require_root();
    if (is_registered(npc)) store(npc);
}

// For an NPC that is being destructed, by its death or with its room: it will be back.
void note_loss() {
    if (!is_called_by_npc()) return;
    object npc = previous_object();
    store(npc);
    call_out(#'bring_back, 1, npc->query_name());
}

// For an NPC that destroys itself.
void forget() {
    if (is_called_by_npc()) erase(previous_object()->query_name());
}

// At shutdown, for what has changed inside the things that they carry.
void save_all() {
    require_root();
    limited(function void() {
        foreach (int page, mapping some: bodies)
            map(filter(m_values(some) - ({ 0 }), #'first_inventory), #'store_mark);
    });
}

private void for_all_names(closure work) {
    for (string *keys = store_keys("npc/", 0, PAGE); sizeof(keys); keys = store_keys("npc/", keys[<1], PAGE))
        foreach (string key: keys) funcall(work, key[4..]);
}

void start_up() {
    require_root();
    limited(function void() {
        // First, since a script may add NPCs as it starts.
        for_all_names((: catch(tally(find_record($1)["script"], 1); nolog) :));
        for_all_names(#'bring_back);
    });
}
