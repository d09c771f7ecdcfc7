// Loads and runs the Athena-style scripts of one domain or wizard, and has that owner's rights. /daemons/athena makes
// one for each owner, so scripts see only the names and variables of their own.
#pragma no_shadow

#include <configuration.h>
#include <mudlib.h>

virtual inherit "/languages/athena/loader";
virtual inherit "/languages/athena/commands/flow";
virtual inherit "/languages/athena/commands/data";
virtual inherit "/languages/athena/commands/goods";
virtual inherit "/languages/athena/commands/people";
virtual inherit "/languages/athena/commands/world";
virtual inherit "/languages/athena/commands/text";
virtual inherit "/languages/athena/commands/units";
virtual inherit "/languages/athena/commands/queues";
virtual inherit "/languages/athena/commands/patterns";
virtual inherit "/languages/athena/commands/society";
virtual inherit "/languages/athena/commands/wares";

// A job reads its load lists before it can first pause.
#define TICKS_TO_BEGIN 500000

// The jobs that are under way or wait, each as ({ coroutine, file, tell }).
private mixed **jobs = ({});

protected void create() {
    commands = ([]);
    define_flow();
    define_data();
    define_goods();
    define_people();
    define_world();
    reserved = m_reallocate(commands, 0);
    define_text();
    define_units();
    define_queues();
    define_patterns();
    define_quest_log();
    define_career();
    define_society();
    define_wares();
}

void refresh() {
    if (is_root(previous_object())) create();
}

private void require_daemon() {
    if (previous_object() != find_object(ATHENA)) raise_error("Only " ATHENA " may call this.\n");
}

void set_up(string folder) {
    require_daemon();
    realm = (<realm> folder, ([]), ([]), ([]), ([]), ([]), ([]), ([]), new_scope(), 0);
}

mixed **check(string file) {
    require_daemon();
    return call_coroutine(try_file(file, 0));
}

// With fewer ticks than `ticks_needed`, the rest waits for the next heart beat.
private void work_on_jobs(int ticks_needed) {
    while (sizeof(jobs) && get_eval_cost() >= ticks_needed) {
        mixed *job = jobs[0];
        string error = catch(call_coroutine(job[0]); publish, reserve 20000);
        if (error) funcall(job[2], job[1] + ": " + reason_of(error), 1);
        if (!error && job[0]) break;
        jobs = jobs[1..];
        ticks_needed = TICKS_TO_BEGIN;
    }
    configure_object(this_object(), OC_HEART_BEAT, sizeof(jobs) > 0);
}

// Unlike a call_out, this has all the ticks of an evaluation.
protected void heart_beat() { work_on_jobs(0); }

// Does "load", "unload" or "check" for a file or a list, and tells the wizard. Without one, only faults are reported.
void add_job(string task, string file, object wizard) {
    require_daemon();
    forget_reports();
    closure tell = function void(string line, int is_bad) {
        // Any wizard can have another's list checked, and that may name files in a "secure" folder.
        if (wizard && is_bad && task == "check" && !master()->may_read(geteuid(wizard), explode(line, ":")[0]))
            line = "A file that you may not read has a fault.";
        if (wizard) wizard->tell(is_bad ? coloured("RED", literal(line)) : literal(line));
        else if (is_bad) report(line);
    };
    closure job = ([ "load": #'load_file, "unload": #'unload_file, "check": #'check_file ])[task];
    jobs += ({ ({ funcall(job, file, tell), file, tell }) });
    if (sizeof(jobs) == 1) work_on_jobs(TICKS_TO_BEGIN);
}

// From each loaded file to the lines that describe what it defines.
mapping query_files() {
    require_daemon();
    return map(realm.units, function string *(string file, struct unit unit) {
        return map(unit.npcs, (: sprintf("%-9s %-24s %s%s", $1.script.kind, $1.name, $1.room || "floating",
                $1.is_disabled ? " (disabled)" : "") :))
            + map(m_indices(unit.functions), (: "function  " + $1 :))
            + map(unit.spawns, (: sprintf("monster   %-24s %s", $1.monster, $1.room) :))
            + map(unit.flags, (: sprintf("mapflag   %-24s %s", $1.name + ($1.value ? "" : " off"), $1.room) :));
    });
}

// From the names of the global variables, or of a player's, to mappings from indices to values.
mapping query_variables(object player) {
    require_daemon();
    return deep_copy(player ? permanent_scope(player).variables + temporary_scope(player).variables
        : scope_of("$").variables + realm.temporary.variables);
}

string *query_commands() { return m_indices(commands); }

void hear(string event, object actor, object other) {
    require_daemon();
    if (event == "login") {
        // A record that cannot be read is reported when a script needs it.
        catch(take_back_skills(actor); nolog);
        collect_rentals(actor);
        save_changes();
    }
    game_hears(event, actor, other);
}

// The daemon gives each player's attention to one owner at a time.
void take_floor(object player) {
    require_daemon();
    take_turn(player);
}

int leave_floor(object player) {
    require_daemon();
    return end_dialogues(player);
}

int is_waiting_for(object player) { return is_asked(player); }

string answer(object player, string typed) {
    require_daemon();
    return take_answer(player, typed);
}

// The rest is for the bodies of NPCs.
void hear_body(string name, string event, object actor) {
    struct npc npc = realm.npcs[name];
    if (!npc || npc.body != previous_object()) return;
    queue_hears(npc, event, actor);
    npc_hears(npc, event, actor);
}

void hear_speech(string name, object actor, string speech) {
    struct npc npc = realm.npcs[name];
    if (npc && npc.body == previous_object()) pattern_hears(npc, actor, speech);
}

// From the file of each of a shop's wares to its price; 0 if it is no shop.
mapping query_prices(string name) {
    struct npc npc = realm.npcs[name];
    if (!npc || npc.script.kind == "script") return 0;
    return map(npc.script.wares, (: $2 < 0 ? load_object($1)->query(P_VALUE) : $2 :));
}

int takes_points(string name) {
    struct npc npc = realm.npcs[name];
    return npc && (npc.script.kind == "cashshop" || npc.script.takes_points);
}

// For a cashshop. Gives the points that the buyer has left.
int spend_points(object buyer, int price) {
    if (!is_counter(previous_object())) raise_error("Only a shop may call this.\n");
    struct place points = (<place> permanent_scope(buyer), "#CASHPOINTS", 0);
    if (price) modify(points, "-", price);
    save_changes();
    return fetch(points);
}
