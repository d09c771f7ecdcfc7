// Compiles checks and commands into code for lambda(), with the words that the script may use.
#include <files.h>
#include "/std/mobprog/mobprog.h"
#include "unsupported.h"

inherit "/languages/mobprog/arguments";

#define MOST_NESTED_COMMANDS 5
#define ROM_COMMANDS "asound gecho zecho kill assist junk echo echoaround echoat mload oload purge goto at transfer " \
    "gtransfer otransfer force gforce vforce cast damage remember forget delay cancel call flee remove"

// Commands that take things or people, and not text.
#define OBJECT_VERBS ({ \
    "ask", "consider", "drop", "eat", "extinguish", "get", "give", "kill", "light", "look", "put", "read", "remove", \
    "sell", "touch", "wear", "wield", "cast", "follow", "group", "open", "close", "lock", "unlock", "sit", "rest", \
    "sleep", "wake", \
})

// Merc's names for checks.
#define OLDER_CHECKS ([ \
    "isfight": "isfighting", "ischarmed": "ischarm", "hitprcnt": "hpcnt", "inroom": "room", "goldamt": "money", \
    "number": "vnum", \
])

// From a name to its library and its signatures.
private mapping checks;
private mapping commands;

protected void use_library(string file) {
    if (!function_exists("query_checks", load_object(file))) throw(file + ".c does not inherit MOBPROG_WORDS.");
    foreach (string name, string *signatures: file->query_checks()) m_add(checks, name, file, signatures);
    foreach (string name, string *signatures: file->query_commands()) m_add(commands, name, file, signatures);
}

protected void use_standard_libraries() {
    checks = ([:2]);
    commands = ([:2]);
    foreach (string file: get_dir(STANDARD_WORDS, GETDIR_PATH)) use_library(file[..<3]);
}

private int is_ordinary(string verb) {
    object found = COMMANDS->find(verb, RANK_PLAYER);
    return found && !found->is_private() || COMMANDS->is_direction(verb) || verb in SOCIALS->query_verbs()
        || RULES->skill_of_verb(verb);
}

private void refuse(string what, string name) {
    string reason = what == "mob command" && UNSUPPORTED_COMMANDS[name];
    if (reason) throw("The " + what + " " + quoted(name) + " is not supported: " + reason + ".");
    throw(name == "" ? "The " + what + " is missing." : "There is no " + what + " " + quoted(name) + ".");
}

private struct step make_step(string source, int line, string library, string handler, struct reading reading) {
    if (!function_exists(handler, load_object(library))) throw(library + ".c has no public " + handler + "().");
    return (<step> script.file, line, source, library, handler, reading.needed, reading.relation,
        handler[0..3] == "mob_" && library->needs_living(handler[4..]));
}

private mixed *perform(string source, int line, string library, string handler, struct reading reading) {
    return ({ #'&&, ask_runner("begin", make_step(source, line, library, handler, reading)),
        ask_runner("perform", reading.code...) });
}

// Code that reports a line's mistake when its turn comes, and gives false.
protected mixed compile_mistake(string source, int line, string mistake) {
    return perform(source, line, RUNNER, "report_mistake", (<reading> code: ({ mistake }), needed: ([])));
}

// `source` begins with "if", "and" or "or".
protected mixed compile_check(string source, int line) {
    string *parts = split_word(regreplace(split_word(source)[1], "^(\\w+) *\\(([^)]*)\\)", "\\1 \\2 ", 0));
    int is_negated = lower_case(parts[0]) == "not";
    if (is_negated) parts = split_word(parts[1]);
    string name = lower_case(parts[0]);
    if (!checks[name]) name = OLDER_CHECKS[name] || name;
    if (!checks[name]) refuse("if-check", name);
    struct reading reading = compile_arguments(checks[name, 1], parts[1], line, 1);
    return ({ #'&&, ask_runner("begin", make_step(source, line, checks[name], "if_" + name, reading)),
        ask_runner("test", is_negated, reading.numbers && quote(reading.numbers), reading.code...) });
}

// ROM takes the beginning of a command for the first that has it.
private string complete(string name) {
    foreach (string full: name != "" ? words_of(ROM_COMMANDS) : ({}))
        if (!strstr(full, name)) return full;
    return name;
}

// `parts` are the command's name and its arguments.
private mixed compile_mob_command(string source, int line, string *parts) {
    string name = lower_case(parts[0]);
    if (is_rom && !commands[name]) name = complete(name);
    if (!commands[name] && is_ordinary(COMMANDS->full_form(name)))
        throw(quoted(name) + " is an ordinary command: leave out \"mob\".");
    if (!commands[name]) refuse("mob command", name);
    if (sizeof(regexplode(lower_case(source), "\\b(?:(?:mob|obj|room) +|mp)(?:at?|[gmv]?f[orce]*) ")) > 2 * MOST_NESTED_COMMANDS + 1)
        throw("Commands are nested more than " + MOST_NESTED_COMMANDS + " deep.");
    if (name == "remember") script.remembers = 1;
    struct reading reading = compile_arguments(commands[name, 1], parts[1], line, 0);
    return perform(source, line, commands[name], "mob_" + name, reading);
}

// Other games say "give $o $n", "give 5 silver $n" and "put $o bag".
private string with_preposition(string verb, string argument) {
    string *words = words_of(argument);
    if (sizeof(words) < 2) throw("Expected a thing, and " + (verb == "give" ? "somebody." : "a container."));
    if (verb == "give" && regmatch(words[0], "^\\$[cCDhinNqQrRtTuUy]$"))
        throw("This is backwards: first the thing, then who gets it.");
    if (verb == "give" && words[1] == "silver" && regmatch(words[0], "^([0-9]+|\\$[aBz])$")) words[1] = "pence";
    if (verb == "give" && words[1] == "gold" && regmatch(words[0], "^[0-9]{1,6}$"))
        words[0..1] = ({ words[0] + "00", "pence" });
    if (!sizeof(words & ({ "to", "in", "into" }))) words[<1..] = ({ verb == "give" ? "to" : "in", words[<1] });
    return implode(words, " ");
}

private void refuse_verb(string verb) {
    if (commands[verb]) throw(quoted(verb) + " needs \"mob\" in front of it.");
    if (verb in ({ "else", "endif", "break" })) throw(quoted(verb) + " must stand alone on its line.");
    if (verb in ({ "if", "and", "or" })) throw("An if-check cannot be part of a command.");
    if (COMMANDS->find(verb, RANK_PLAYER)) throw(quoted(verb) + " works only when a player types it.");
    throw("There is no command " + quoted(verb) + ". For a verb or an exit of a room's own, put \"do\" in front.");
}

protected mixed compile_command(string source, int line) {
    string *parts = split_word(source);
    string verb = COMMANDS->full_form(parts[0]);
    if (verb in ({ "mob", "obj", "room" })) return compile_mob_command(source, line, split_word(parts[1]));
    if (verb[0..1] == "mp" && commands[verb[2..]]) return compile_mob_command(source, line, ({ verb[2..], parts[1] }));
    if (is_rom && source[0] in "',:") return compile_command((source[0] == '\'' ? "say " : "emote ") + source[1..], line);
    if (verb == "tell")
        return perform(source, line, RUNNER, "whisper", compile_arguments(({ "anyone text" }), parts[1], line, 0));
    int is_unchecked = verb == "do";
    if (is_unchecked) verb = COMMANDS->full_form((parts = split_word(parts[1]))[0]);
    if (verb == "" || "$" in verb) throw("A command begins with its verb, which cannot be a variable.");
    if (!is_unchecked && !is_rom && verb != "say" && !is_ordinary(verb)) refuse_verb(verb);
    if (verb in ({ "say", "emote" }) && parts[1] == "") throw("Expected some text.");
    string argument = verb in ({ "give", "put" }) ? with_preposition(verb, parts[1]) : parts[1];
    mixed code = compile_text(argument,
        "$" in argument && (verb in OBJECT_VERBS + SOCIALS->query_verbs() || !!RULES->skill_of_verb(verb)));
    return perform(source, line, RUNNER, "obey", (<reading> code: ({ verb, code }), needed: ([])));
}
