// What the parts of the engine share: its data, the script that is running, and the table of commands.
#include <mudlib.h>
#include <regexp.h>

// A set of variables. Each is a mapping from indices to values, without those that are 0 or "".
struct scope {
    mapping variables;
    int count;
    // In the store, for a permanent one.
    string key;
};

// A reference to a variable. Those that stand for a property of the player, such as Zeny, have no scope.
struct place {
    struct scope scope;
    string name;
    int index;
};

struct alarm {
    int time;
    closure action;
};

// What the load lists of an owner have declared.
struct glossary {
    // Where paths begin.
    string folder;
    mapping constants;
    // For "map", "item", "mob" and "quest": from names and numbers to files.
    mapping files;
    // From a file to its number, or for a map to its name.
    mapping ids;
    // For "job", "skill" and "status": from numbers to the game's names. For "title", "hunt" and "limit": by the quest.
    mapping meanings;
};

// What an NPC shares with its duplicates, or else a function.
struct script {
    // "script", "trader", "shop", "cashshop", "warp" or "function".
    string kind;
    string file;
    struct glossary glossary;
    // From labels to closures. See the assembler.
    mapping blocks;
    mapping local_functions;
    struct scope variables;
    // From the file of an item to its price, or to -1.
    mapping wares;
    int takes_points;
    string destination;
};

// All that one domain or wizard has loaded.
struct realm {
    string folder;
    // By the file: what it defines.
    mapping units;
    // By the file of a load list: the files that it named when it was last loaded.
    mapping lists;
    mapping npcs;
    mapping functions;
    // From the label of an event of the whole game to the set of NPCs that have it.
    mapping listeners;
    // From the file of a room to its NPCs, spawns and flags.
    mapping rooms;
    // The set of runs that wait.
    mapping runs;
    struct scope temporary;
    struct scope permanent;
};

struct npc {
    string file;
    int line;
    int id;
    string name;
    // With what follows a "#".
    string display_name;
    string description;
    // 0 for a floating one.
    string room;
    struct script script;
    // The name of the NPC of which it is a duplicate.
    string original;
    int sprite;
    int has_area;
    // Only scripts read these.
    int x;
    int y;
    // The title of its waiting room, and whether players can join that.
    string sign;
    int has_queue;
    // From a player, or from 0 for all others, to whether the room's description leaves it out.
    mapping cloaks;
    int is_disabled;
    int is_unloaded;
    object body;
    // Who holds OnTouch_.
    object toucher;
    // The timer: milliseconds counted until it last started, when that was (0 while it stands), and the last
    // OnTimer label that it has passed.
    int counted;
    int started;
    int passed;
    struct alarm alarm;
    object timed_player;
};

struct spawn {
    string file;
    int line;
    string room;
    string monster;
    string name;
    int level;
    // "tiny", "big" or 0.
    string size;
    int amount;
    // In milliseconds. The delay is -1 if they never come back.
    int delay;
    int variance;
    string event;
    // Made by the "monster" command.
    int is_summoned;
    object *living;
    // Whether the ticks ran low before all were made. The rest come in a second.
    int is_stocking;
    // For each dead one, the time when it comes back, or -1. 0 until the store has been asked.
    int *dead;
};

struct flag {
    string room;
    string name;
    mixed value;
};

// A compiled file.
struct unit {
    string file;
    struct npc *npcs;
    mapping functions;
    struct spawn *spawns;
    struct flag *flags;
};

// One call of a label or a function.
struct frame {
    struct script script;
    struct scope variables;
    mixed *arguments;
    // The parts of an expression that were worked out before it had to wait.
    mapping held;
    mixed result;
    int line;
    int depth;
};

// What is left to a run, and to all that it sets off, until they wait.
struct allowance {
    int ticks;
    int lines;
    int is_spent;
    int bodies_made;
};

// One execution of a script, from its event to its end.
struct run {
    struct npc npc;
    object player;
    struct frame frame;
    coroutine routine;
    struct allowance allowance;
    // How many events in a row have led to this one.
    int depth;
    int is_over;
    // What it goes on with.
    mixed answer;
    // While it sleeps.
    struct alarm alarm;
    // Text that is held back while the player is in another dialogue.
    string *page;
    // Gets a typed line, and gives ({ answer }), or 0 to ask again.
    closure judge;
    string question;
    // Where it was asked.
    object scene;
    // Runs that begin when this one has ended.
    mixed *sequels;
    // Whether it pauses when its ticks run out, rather than failing.
    int may_run_long;
    // Whether the player's things must stay as they are while it waits for an answer, and how they were.
    int guards_items;
    object *guarded;
};

struct command {
    // A letter for each argument: i for a number, s for a string, v for either, r for a variable, and a for either a
    // variable or a value. M and I give the file of a map and an item; B, Q and S take a mob, a quest and a status.
    // Those after "?" may be left out, and "*" repeats the one before it.
    string arguments;
    closure action;
    int traits;
};

// These describe what is running now. Runs never nest, so there is one of each.
protected struct run run;
protected struct frame frame;

protected struct realm realm;
protected mapping commands = ([]);

protected void define(string name, string arguments, closure action, int traits = 0) {
    commands[name] = (<command> arguments, action, traits);
}

// From the names that stand for a property of the attached player to ({ reader, writer }). Each gets the player.
protected mapping parameters = ([]);
// The commands whose names no function of a script can have. It can stand in for any other.
protected mapping reserved = ([]);

protected void define_parameter(string name, closure reader, closure writer = 0) {
    parameters[name] = ({ reader, writer });
}

protected mixed fail(string message) { raise_error(message + "\n"); }

// The message of an error that catch() gave.
protected string reason_of(mixed error) { return trim(to_string(error), 3, "*\n"); }

// What a regular expression matches, and then its groups, with "" for those that took no part; or 0.
protected string *match_groups(string text, string pattern) {
    mixed *found = regmatch(text, pattern, RE_PCRE | RE_MATCH_SUBS);
    return found && map(found[..<2], (: $1 || "" :)) + ({ "" }) * 5;
}

protected struct scope new_scope(string key = 0) { return (<scope> ([]), 0, key); }

protected object attached() {
    if (!run.player) fail("No player is attached to the script.");
    return run.player;
}

protected int now() { return utime()[0] * 1000 + utime()[1] / 1000; }
