// Puts NPCs, warps, monsters and map flags into rooms. That is done when a player arrives, so a room may be
// unloaded and loaded again like any other.
#include <mudlib.h>
#include "limits.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/scheduler";

#define FIGURE "/languages/athena/figure"
#define WARP   "/languages/athena/warp"

#define SHORTEST_RESPAWN 5000
#define FLAG_PROPERTIES ([ \
    "pvp": P_PVP, "nopenalty": P_NO_PENALTY, "noexp": P_NO_XP, "nosave": P_NO_SAVE, "peaceful": P_PEACEFUL, \
    "dark": P_DARK, "gvg": P_PVP, "gvg_castle": P_PVP, "gvg_dungeon": P_PVP, "nobaseexp": P_NO_XP, \
    "bexp": P_XP_RATE, \
])
// Of these only loadevent and nightmaredrop do anything. The others are just kept.
#define OTHER_FLAGS ({ \
    "loadevent", "town", "nomemo", "noteleport", "monster_noteleport", "nowarp", "nowarpto", "noreturn", "nobranch", \
    "noicewall", "noskill", "novending", "nopet", "notomb", "nightenabled", "indoors", "pvp_noparty", "pvp_noguild", \
    "nightmaredrop", "night", "snow", "fog", "sakura", "leaves", "clouds", "clouds2", "fireworks", "noviewid", \
    "pvp_nocalcrank", "noknockback", "nomapchannelautojoin", \
})
// The ticks that making monsters must leave, outside a script.
#define TICKS_FOR_OTHERS 400000
#define FIRST_MONSTER_ID 100000000

// From a monster to its spawn.
private mapping spawned = ([]);
// From a monster to its id, once a script has asked for that.
private mapping monster_ids = ([]);
private int last_monster_id = FIRST_MONSTER_ID;
// From the file of a room to the flags that scripts have set since, and to what its properties were before any flag.
private mapping changed_flags = ([]);
private mapping covered = ([]);

protected int is_map_flag(string name) { return name in FLAG_PROPERTIES || name in OTHER_FLAGS; }

protected object *all_monsters() { return m_indices(spawned); }

protected int monster_id(object monster) { return monster && (monster_ids[monster] ||= ++last_monster_id); }

protected object monster_with(int id) { return (m_indices(filter(monster_ids, (: $2 == id :))) + ({ 0 }))[0]; }

// The NPCs, spawns and flags of a room, in the order of their loading.
protected mixed *fixtures_of(string room) { return realm.rooms[room] || ({}); }

protected void add_fixture(mixed fixture) { realm.rooms[fixture.room] = fixtures_of(fixture.room) + ({ fixture }); }

protected void remove_fixture(mixed fixture) {
    realm.rooms[fixture.room] = fixtures_of(fixture.room) - ({ fixture });
    if (!sizeof(realm.rooms[fixture.room])) m_delete(realm.rooms, fixture.room);
}

protected struct spawn *spawns_of(string room) { return filter(fixtures_of(room), (: baseof((<spawn>), $1) :)); }

protected mapping flags_of(string room) {
    mapping flags = ([]);
    foreach (mixed fixture: fixtures_of(room))
        if (baseof((<flag>), fixture)) flags[fixture.name] = fixture.value;
    return flags + (changed_flags[room] || ([]));
}

protected void apply_flags(object room) {
    string file = object_name(room);
    // By the property, which several flags may share.
    mapping flags = ([]);
    foreach (string name, int value: flags_of(file) & FLAG_PROPERTIES) flags[FLAG_PROPERTIES[name]] ||= value;
    mapping before = covered[file] || ([]);
    foreach (string name, mixed value: before - flags) room->set(name, value);
    before &= flags;
    foreach (string name, int value: flags) {
        if (!(name in before)) before[name] = room->query(name);
        room->set(name, value);
    }
    if (sizeof(before)) covered[file] = before;
    else m_delete(covered, file);
}

protected void change_flag(string room, string name, int value) {
    changed_flags[room] = (changed_flags[room] || ([])) + ([ name: value ]);
    if (find_object(room)) apply_flags(find_object(room));
}

// For a flag that is loaded or unloaded, which overrules what scripts have set.
protected void reset_flag(struct flag flag) {
    if (changed_flags[flag.room]) m_delete(changed_flags[flag.room], flag.name);
    if (find_object(flag.room)) apply_flags(find_object(flag.room));
}

protected string visible_name(struct npc npc) { return trim(explode(npc.display_name, "#")[0]); }

// Makes, describes or removes its body.
protected void embody(struct npc npc) {
    object room = npc.room && find_object(npc.room);
    int is_warp = npc.script.kind == "warp";
    string name = visible_name(npc);
    // FAKE_NPC and HIDDEN_WARP_NPC cannot be talked to, while HIDDEN_NPC is only left out of the room's description.
    int is_listed = npc.sprite != 111 || name == "";
    if (!is_warp && !npc.sign && npc.sprite in ({ -1, 139, 32767 })) name = "";
    // What cannot be clicked on needs a name.
    else if (name == "") name = is_warp ? "a way onward" : npc.sprite == 111 ? "something" : "somebody";
    if (!room || npc.is_disabled || npc.is_unloaded || name == "" && !npc.has_area) return destruct(npc.body);
    npc.body ||= clone_object(is_warp ? WARP : FIGURE);
    npc.body->set_up(npc.name, literal(name), is_warp ? npc.script.destination : npc.description, is_listed);
    if (!is_warp) npc.body->set_looks(npc.sign, npc.has_queue, npc.cloaks);
    if (!environment(npc.body)) move_object(npc.body, room);
}

private string key_of_dead(struct spawn spawn) { return realm.folder + "/athena/dead" + spawn.file + ":" + spawn.line; }

private void save_dead(struct spawn spawn) {
    if (spawn.delay < 0 || !spawn.amount) return;
    if (sizeof(spawn.dead)) store_set(key_of_dead(spawn), ([ "version": 1, "returns": spawn.dead ]));
    else store_delete(key_of_dead(spawn));
}

private void await_return(struct spawn spawn, int when);

// Those that were dead before a restart stay so for the rest of their time.
private void recall_dead(struct spawn spawn) {
    spawn.dead = ({});
    mapping record = spawn.delay >= 0 && store_get(key_of_dead(spawn));
    foreach (int when: record ? record["returns"] : ({}))
        if (when > time()) await_return(spawn, when);
}

private void stock_safely(struct spawn spawn, int is_seen);

protected void stock(struct spawn spawn, int is_seen = 0) {
    object room = find_object(spawn.room);
    // So that it gets on under any limit of ticks.
    int must_make_one = spawn.is_stocking;
    spawn.is_stocking = 0;
    if (!spawn.dead) recall_dead(spawn);
    for (spawn.living -= ({ 0 }); room && sizeof(spawn.living) + sizeof(spawn.dead) < spawn.amount;) {
        int must_wait = run ? run.allowance.bodies_made++ >= BODIES_AT_FIRST : get_eval_cost() < TICKS_FOR_OTHERS;
        if (must_wait && !must_make_one) {
            spawn.is_stocking = 1;
            set_alarm(1, (: spawn.is_stocking && stock_safely(spawn, 1) :));
            return;
        }
        must_make_one = 0;
        if (sizeof(spawned) >= MOST_MONSTERS) fail("Scripts have made " + MOST_MONSTERS + " monsters already.");
        if (!function_exists("attack", load_object(spawn.monster))) fail(spawn.monster + " is no monster.");
        object monster = clone_object(spawn.monster);
        spawn.living += ({ monster });
        spawned[monster] = spawn;
        if (!(spawn.name in ({ "--ja--", "--en--", "" }))) monster->set(P_SHORT, literal(spawn.name));
        if (spawn.size)
            monster->set(P_SHORT, "a " + spawn.size + " " + regreplace(monster->a_name(), "^(an?|the) ", "", 0));
        if (spawn.level > 0) monster->set(P_LEVEL, spawn.level);
        move_object(monster, room);
        if (is_seen) room->announce(capitalize(monster->a_name()) + " appears.", monster);
        // So that an aggressive one notices who is here.
        foreach (object player: is_seen ? filter(all_inventory(room), #'is_player) : ({}))
            if (monster && monster->query(P_AGGRESSIVE) && !sizeof(monster->query_enemies())) monster->attack(player);
    }
}

private void stock_safely(struct spawn spawn, int is_seen) {
    string error = catch(stock(spawn, is_seen); nolog);
    if (error) report(spawn.file + ":" + spawn.line + ": " + reason_of(error));
}

protected void furnish(object room) {
    string file = object_name(room);
    if (!realm.rooms[file] && !changed_flags[file]) return;
    apply_flags(room);
    // An inventory lists last what came first.
    foreach (mixed fixture: reverse(fixtures_of(file))) {
        if (baseof((<npc>), fixture) && !fixture.body) embody(fixture);
        if (!baseof((<spawn>), fixture) || fixture.is_stocking) continue;
        if (!fixture.is_summoned) stock_safely(fixture, 0);
        else if (!sizeof(fixture.living -= ({ 0 }))) remove_fixture(fixture);
    }
}

protected object load_room(string file) {
    object room = load_object(file);
    if (!function_exists("query_exits", room)) fail(file + " is no room.");
    furnish(room);
    return room;
}

private void respawn(struct spawn spawn, int when) {
    int at = member(spawn.dead, when);
    spawn.dead[at..at] = ({});
    save_dead(spawn);
    stock_safely(spawn, 1);
}

private void await_return(struct spawn spawn, int when) {
    spawn.dead += ({ when });
    if (when >= 0) set_alarm(1000 * (when - time()), (: respawn(spawn, when) :));
}

// Counts a monster as dead. Gives its spawn, if it is of one.
protected struct spawn bury(object monster) {
    struct spawn spawn = spawned[monster];
    if (!spawn) return 0;
    m_delete(spawned, monster);
    spawn.living -= ({ monster, 0 });
    int milliseconds = max(SHORTEST_RESPAWN, spawn.delay + random(max(0, spawn.variance) + 1));
    await_return(spawn, spawn.delay < 0 ? -1 : time() + (milliseconds + 999) / 1000);
    save_dead(spawn);
    if (spawn.is_summoned && !spawn.is_stocking && !sizeof(spawn.living)) remove_fixture(spawn);
    return spawn;
}

protected void remove_spawn(struct spawn spawn) {
    // A script that is loaded again begins with all of its monsters.
    if (spawn.delay >= 0) store_delete(key_of_dead(spawn));
    spawn.amount = 0;
    foreach (object monster: spawn.living) destruct(monster);
    remove_fixture(spawn);
}
