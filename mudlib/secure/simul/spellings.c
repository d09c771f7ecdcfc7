// Internal: how this game says what courses on LPC and other mudlibs say otherwise. The driver knows the old efuns.
#include <driver_info.h>
#include <mudlib.h>
#include <regexp.h>

virtual inherit "/secure/identity";

#define MISSING_NAME \
    "(?:Undefined function:? '?|Variable |Cannot #include '|as specified: |Failed to load file: '/?)([\\w:./]+)"

// Names that the compiler does not find.
private nosave mapping names = ([
    "set_property": "set(P_DARK, 1) and others of \"man properties\"; a room is lit unless it says so",
    "query_property": "query(P_SHORT) and others of \"man properties\"",
    "SetProp": "set(P_SHORT, text) and others of \"man properties\"",
    "QueryProp": "query(P_SHORT) and others of \"man properties\"",
    "set_short": "set(P_SHORT, text)",
    "set_long": "set(P_LONG, text)",
    "set_light": "set(P_DARK, 1) for a dark room, or set(P_LIGHT, 1) for what shines",
    "set_exits": "add_exit(direction, file) for each exit",
    "AddExit": "add_exit(direction, file)",
    "set_items": "add_detail(names, text) for each detail",
    "AddDetail": "add_detail(names, text)",
    "AddRoomCmd": "add_action(fun, verb) in init(), for each verb",
    "AddCmd": "add_action(fun, verb) in init(), for each verb",
    "set_search_func": "define string search(object searcher, string what)",
    "P_INT_SHORT": "P_SHORT",
    "P_INT_LONG": "P_LONG",
    "P_INDOORS": "leave it out; a room has no weather unless it sets P_EFFECT",
    "WER": "the_name() has no cases, as in this_player()->the_name()",
    "language.h": "leave it out, and #include <mudlib.h>",
    "::init": "leave it out, since no standard object has an init()",
    "::reset": "leave it out, since only rooms have a reset()",
    "std/object": "inherit \"/std/thing\"",
]);

// Functions that others' code calls in a living.
private nosave mapping calls = ([
    "query_cap_name": "capitalize(who->the_name())",
    "query_level": "who->query(P_LEVEL)",
    "add_money": "who->add_coins(amount)",
    "add_hp": "who->heal(amount) or who->hurt(amount)",
    "set_name": "who->set(P_SHORT, name)",
    "set_level": "who->set(P_LEVEL, level), or in a monster set_level(level)",
    "set_hp": "who->set(P_MAX_HP, health)",
    "set_gender": "who->set(P_GENDER, gender)",
    "set_race": "who->set(P_RACE, race)",
    "set_alignment": "who->set(P_ALIGNMENT, alignment)",
    "set_humanoid": "leave it out",
    "set_wielding_limbs": "leave it out",
    "is_player": "is_player(who)",
    "move": "move_object(who, place), or add_supply(file) in the room's create()",
    "move_player": "who->travel(room, leaving, arriving)",
]);

// The calls that were explained in the evaluation of that number.
private nosave string *explained = ({});
private nosave int explained_in;

string spelling_of(string name) { return names[name] || calls[name]; }

// The message of an error, with advice at the end of its first line if it misses such a name.
string with_spelling(string message) {
    string line = explode(message, "\n")[0];
    mixed *found = regmatch(line, MISSING_NAME, RE_MATCH_SUBS);
    string advice = found && spelling_of(found[1]);
    if (!advice && found && found[1][0..1] == "P_") advice = "#include <mudlib.h> defines those of \"man properties\"";
    if ("requires type of function" in line) advice = "give types, as in void create() or int pull(string what)";
    return advice ? line + " (in this game: " + advice + ")" + message[sizeof(line)..] : message;
}

// A call of a function that a living lacks gives 0 in silence, so the wizard who tries the code is told.
void explain_missing_call(string name) {
    object user = name in calls && this_interactive();
    mixed caller = user && previous_object(1);
    if (!caller || !is_player(user) || !master()->may_write(geteuid(user), load_name(caller))) return;
    if (explained_in != driver_info(DI_EVAL_NUMBER)) explained = ({});
    explained_in = driver_info(DI_EVAL_NUMBER);
    if (name in explained) return;
    explained += ({ name });
    user->tell("Warning: " + load_name(caller) + " calls " + name + "() in a living that has no such function "
        "(in this game: " + calls[name] + ").");
}
