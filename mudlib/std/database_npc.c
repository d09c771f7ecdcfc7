// The body of an NPC that lives in the store. The "npc" command makes these, and "man script" tells how to write one.
//
// After a restart it is back where it was, with its flags, classes, timers, coins and things, and with each property
// that was set outside a setup(). It is harmless until its script says otherwise.
#pragma no_inherit, no_shadow

#include <keeping.h>
#include <mudlib.h>

inherit NPC;
inherit "/std/living/belongings";
inherit "/std/living/classes";

#define SECONDS_TO_RETURN      300
#define SECONDS_TO_HOLD_TIMERS 60

private string name;
private int number;
private string start;
private int seconds_to_return;
private int is_dead;
private int is_placed;
// Where it was last saved, and the text of that record.
private string place;
private string saved_text;

protected void create() {
    ::create();
    set_query_method(P_SHORT, (: $1 || capitalize(name || "somebody") :));
    set(P_HARMLESS, 1);
    set(P_RESIDENT, 1);
    seconds_to_return = SECONDS_TO_RETURN;
}

protected int call_scripts(mixed result, string wanted, varargs mixed *arguments) {
    return classes::call_scripts(&result, wanted, arguments...);
}

// The name that no other database NPC has.
string query_name() { return name; }

// The number that no other database NPC has, or ever had.
int query_id() { return number; }

// The file of the room where it began, and to which a reset or its death sends it.
string query_start() { return start; }

int id(string typed) { return typed == name || ::id(typed); }

// How many seconds after its death it is back in its start room: 300 unless setup() calls this.
void set_return_delay(int seconds) { seconds_to_return = seconds; }

// As in "man monster". Call it in setup().
public void add_answer(string|string* topics, string|closure answer) { ::add_answer(topics, answer); }

// As in "man monster". Call it in setup().
public void set_chatter(int chance, string *deeds) { ::set_chatter(chance, deeds); }

// As in "man monster". Call it in setup().
public void set_range(string *rooms) { ::set_range(rooms); }

// As in "man monster".
public void refuse(object giver, object item) { ::refuse(giver, item); }

protected void save_now() { store_mark(this_object()); }

int is_kept_elsewhere() { return !!number; }

int note_kept_change(object part, int change) {
    save_now();
    return 1;
}

int note_kept_move() { return note_kept_change(0, CHANGE_WITHIN); }

protected void timers_changed() { changed(); }

void set(string property, mixed value) {
    ::set(property, value);
    if (!name || is_describing()) return;
    keep(property);
    changed();
}

void check_goods() { save_now(); }

protected mixed run_script(closure code, varargs mixed *arguments) { return npc::run_script(code, arguments...); }

void on_event(string event, object actor, varargs mixed *details) {
    saving_once(function void() {
        mend_scripts();
        if (this_object() && actor) ::on_event(event, actor, details...);
    });
}

// As in "man npc". The data is stored, like a flag's value. The event goes to the script that set the timer, if that
// has on_timer().
void set_timer(string timer, int|float seconds, mixed data = 0) {
    FLAGS->check_value(({ timer, data }));
    object caller = previous_object();
    ::set_timer(timer, seconds, ({ caller in query_scripts() && load_name(caller), deep_copy(data) }));
}

private void hand_over_timer(string timer, mixed *entry) {
    int at = member(query_classes(), entry[0]);
    object script = query_scripts()[max(0, at)];
    if (!script) return npc::set_timer(timer, SECONDS_TO_HOLD_TIMERS, entry);
    if (at < 0 || !function_exists("on_timer", script)) script = find_script("on_timer");
    if (script) deliver(script, "timer", this_object(), ({ timer, entry[1] }));
}

protected int react(string event, object actor, mixed *details) {
    if (event == "timer") {
        hand_over_timer(details[0], details[1]);
        return 1;
    }
    object script = find_script("on_" + event);
    if (script) deliver(script, event, actor, details);
    return !!script;
}

private void restore_properties(mapping state) {
    keep(m_indices(state)...);
    restore_state(state);
}

protected void run_setups() {
    mapping state = query_state();
    clear();
    create();
    // Before, so that a setup() sees them, and after, so that they win.
    restore_properties(state);
    set_ticking(find_script("on_tick") ? TICK_NEAR_PLAYERS : TICK_NEVER);
    ::run_setups();
    if (this_object()) restore_properties(state);
}

void refresh() {
    if (is_root(previous_object()) && name) start_scripts();
}

protected void check_right(mixed caller) {
    if (!name) raise_error("This is no database NPC: only the npc command makes one.\n");
    if (is_root(caller) || caller in query_scripts() - ({ 0 })) return;
    if (!caller || !master()->may_write(geteuid(caller), query_classes()[0]))
        raise_error("Only its scripts, and the owner of its script, may do that to " + name + ".\n");
}

// Removes it from the game and from the store, for good.
void destroy() {
    check_right(previous_object());
    NPCS->forget();
}

protected void die(object killer) {
    is_dead = 1;
    ::die(killer);
}

private mapping make_record() {
    if (environment() && !clonep(environment())) place = object_name(environment());
    return ([
        "id": number, "script": query_classes()[0], "start": start, "place": is_dead ? start : place,
        "state": is_dead ? query_state() - ([ P_HP, P_COINS ]) : query_state(), "flags": query_flags(),
        "classes": query_classes()[1..], "timers": query_timers(), "items": pack_belongings(),
        "returns": is_dead && time() + seconds_to_return,
    ]);
}

// For /secure/npcs: hands the record to `write`, if it has changed.
void save_record(closure write) {
    if (!is_root(previous_object()) || !is_placed) return;
    mapping record = make_record();
    string text = save_value(record);
    if (text != saved_text) funcall(write, record);
    saved_text = text;
}

// For /secure/npcs. A script that is new begins with on_created(). `with_ample_ticks` runs what takes long.
void restore_record(string given_name, mapping record, int is_new, closure with_ample_ticks) {
    if (!is_root(previous_object()) || name) return;
    number = record["id"];
    start = record["start"];
    place = record["place"];
    restore_properties(record["state"] || ([]));
    name = given_name;
    restore_flags(record["flags"] || ([]));
    restore_timers(record["timers"] || ([:2]));
    restore_classes(({ record["script"] }) + (record["classes"] || ({})), is_new ? ({ record["script"] }) : ({}));
    funcall(with_ample_ticks, (: unpack(record["items"] || ({}), this_object()) :));
    foreach (string room: ({ place, start, LIMBO }) - ({ 0 }))
        if (!environment()) catch(move_object(this_object(), load_object(room)); publish);
    is_placed = 1;
    saved_text = save_value(record - ([ "version" ]));
    start_scripts();
}

// For /secure/npcs: gives it another script, and keeps all else.
void replace_script(string file) {
    if (!is_root(previous_object())) return;
    restore_classes(({ file }) + (query_classes()[1..] - ({ file })), ({ file }));
    start_scripts();
    if (this_object()) changed();
}

void prepare_destruct() {
    if (!is_root(previous_object())) return;
    if (is_placed) NPCS->note_loss();
    ::prepare_destruct();
}
