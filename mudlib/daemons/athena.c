// Athena-style scripts. Each domain or wizard that has some gets an engine, which loads and runs them with that
// owner's rights. This hands the engines the game's events, and lets one at a time talk to a player.
#pragma no_clone

#include <mudlib.h>

#define ENGINE "/languages/athena/engine"

// By the owner's folder.
private mapping engines = ([]);
// The engines of check(), while it runs.
private mapping on_trial = ([]);
// From a player to the engines that want its attention. The first has it.
private mapping floors = ([]);

// The folder of the domain or wizard that owns a file, or 0.
private string folder_of(string file) { return regmatch(file + "/", "^/(domains|players)/[^/]+(?=/)"); }

private object new_engine(string folder) {
    object engine = SCRIPTS->clone_for(folder + "/scripts.conf", ENGINE);
    engine->set_up(folder);
    return engine;
}

private object *all_engines() { return m_values(engines) - ({ 0 }); }

private object calling_engine() {
    object engine = previous_object();
    if (!(engine in all_engines()) && !(engine in on_trial)) raise_error("Only an engine may call this.\n");
    return engine;
}

private void add_job(string task, string file, object wizard) {
    string folder = folder_of(file);
    engines[folder] ||= new_engine(folder);
    engines[folder]->add_job(task, file, wizard);
}

void start_up() {
    if (!is_root(previous_object())) return;
    foreach (string top: ({ "/domains/", "/players/" }))
        foreach (string name: (get_dir(top) || ({})) - ({ ".", ".." }))
            if (file_size(top + name + "/scripts.conf") >= 0)
                catch(add_job("load", top + name + "/scripts.conf", 0); publish);
}

// What is wrong with a script or a load list, each as ({ file, line, column, message }), and a 1 for a warning.
// It changes nothing.
mixed **check(string path) {
    if (previous_object() && !is_trusted(previous_object())) raise_error("Only the lib may call this.\n");
    string file = absolute_path(path);
    object engine = new_engine(folder_of(file) || absolute_path("..", file));
    on_trial[engine] = file;
    mixed **faults;
    string error = catch(faults = engine->check(file); nolog, reserve 10000);
    destruct(engine);
    return faults || ({ ({ file, 1, 0, "It cannot be checked: " + trim(error, 3, "*\n") }) });
}

// Has a script or a list loaded, unloaded or checked for the wizard who typed, who is told how it goes. Gives why it
// cannot be, or 0.
string request(string task, string file) {
    object wizard = actor();
    if (!wizard || !call_other(master(), task == "check" ? "may_read" : "may_write", geteuid(wizard), file))
        return file + ": permission denied.";
    if (!folder_of(file)) return "Scripts belong in the folder of a domain or a wizard.";
    if (task != "unload" && file_size(file) < 0) return file + ": there is no such file.";
    add_job(task, file, wizard);
    return 0;
}

// From each loaded file that the wizard who typed may read to the lines that describe it.
mapping query_files() {
    mapping files = ([]);
    foreach (object engine: actor() ? all_engines() : ({})) files += engine->query_files();
    return filter(files, (: master()->may_read(geteuid(actor()), $1) :));
}

// The global variables of a folder's scripts, or those of a player; 0 unless the wizard who typed may write there.
mapping query_variables(string folder, object player) {
    if (!actor() || !folder_of(folder) || !master()->may_write(geteuid(actor()), folder + "/scripts.conf")) return 0;
    object engine = engines[folder_of(folder)];
    return engine ? engine->query_variables(player) : ([]);
}

// For an engine, which reads with its owner's rights.
string read_script(string file) {
    object engine = calling_engine();
    string own_file = on_trial[engine] || m_indices(filter(engines, (: $2 == engine :)))[0] + "/scripts.conf";
    return SCRIPTS->query_deputy(own_file)->read_script(file);
}

private object *queue_of(object player) { return (floors[player] || ({})) - ({ 0 }); }

// Whether the calling engine may talk to the player now. If not, it gets take_floor() when it may.
int claim_floor(object player) {
    if (!(previous_object() in queue_of(player))) floors[player] = queue_of(player) + ({ calling_engine() });
    return queue_of(player)[0] == previous_object();
}

void yield_floor(object player) {
    object *queue = queue_of(player);
    floors[player] = queue - ({ calling_engine() });
    if (!sizeof(floors[player])) m_delete(floors, player);
    else if (queue[0] == previous_object()) floors[player][0]->take_floor(player);
}

private int end_dialogues(object player) { return sizeof(reverse(queue_of(player))->leave_floor(player) - ({ 0 })); }

// For a player who turns to somebody else.
void clear_floor(object player) {
    calling_engine();
    end_dialogues(player);
}

// Whether a script waits for the player's answer.
int is_asking(object player) {
    return floors[player] && sizeof(queue_of(player)) && queue_of(player)[0]->is_waiting_for(player);
}

// For the player who typed. Gives what to tell that player, or 0.
string answer(string text) {
    object player = actor();
    return player && is_asking(player)
        ? queue_of(player)[0]->answer(player, text) : "Nobody is waiting for your answer.";
}

// For the player who typed. False if there is no dialogue to end.
int say_goodbye() { return actor() && sizeof(queue_of(actor())) && (end_dialogues(actor()), 1); }

// For a room whose properties have been cleared.
void refurnish() { all_engines()->hear("refresh", previous_object(), 0); }

// Livings report what happens to them: see publish() in /std/living/body.
void hear(string event, object other) {
    object who = previous_object();
    if (event in ({ "leave", "logout", "disconnect" }) && floors[who] && end_dialogues(who))
        who->tell("You break off the conversation.");
    if (event != "leave")
        foreach (object engine: all_engines())
            if (who && engine) catch(engine->hear(event, who, other); publish);
}
