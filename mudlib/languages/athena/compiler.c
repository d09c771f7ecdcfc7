// The grammar's actions for calls and statements, and compile(). Each statement becomes an array of steps.
#include <mudlib.h>
#include <regexp.h>
#include "grammar.h"
#include "limits.h"
#include "steps.h"

virtual inherit "/languages/athena/expressions";
virtual inherit "/languages/athena/dialogue";

// The compiler itself deals with these.
#define JUMPS ({ "break", "continue", "goto", "menu", "return" })

// There is nothing to draw or play these on. They are taken, so that scripts with them load, and do nothing.
#define PICTURES ([ \
    "cutin", "specialeffect", "specialeffect2", "specialeffectnum", "removespecialeffect", "misceffect", \
    "skilleffect", "npcskilleffect", "hateffect", "soundeffect", "soundeffectall", "playbgm", "playbgmall", \
    "viewpoint", "showevent", "questinfo", "setquestinfo", "showdigit", "flagemblem", "mesclear", "setfont", \
    "setdialogalign", "setdialogpos", "setdialogpospercent", "setdialogsize", "changecamera", "setnpcdir", \
    "npcspeed", "npcstop", "setnpcdistance", "changebase", "changelook", "specialpopup", \
])

// Functions that the compiled file takes from other scripts, as NEED steps.
protected mixed **wanted_functions = ({});

// Whether a script has failed that might compile in an evaluation of its own.
protected int was_cut_short;

// The names of the functions that the compiled file has.
private string *own_functions = ({});

protected void note_functions(string text) {
    string *found = regexplode(text, "\\bfunction\\s+(script\\s+)?\\w+", RE_PCRE);
    own_functions = map(regexp(found, "^function\\s+(script\\s+)?\\w+\\z", RE_PCRE), (: regmatch($1, "\\w+$") :));
}

private int is_overridden(string name) {
    return !(name in reserved) && (name in own_functions || name in realm.functions);
}

protected void reach(int line) { frame.line = line; }

private mixed *mark(int line) { return ({ DO, ({ #'reach, lines_before + line }) }); }

private void set_result(mixed value) { frame.result = value; }

// Gives the kind of each of so many arguments, or 0 if there are too few or too many.
private string kinds_for(string declared, int count) {
    string kinds = declared - "?*";
    int least = "?" in declared ? strstr(declared, "?") : sizeof(kinds);
    if (count < least || count > sizeof(kinds) && !("*" in declared)) return 0;
    return kinds;
}

private string count_wanted(string declared) {
    int most = sizeof(declared - "?*");
    int least = "?" in declared ? strstr(declared, "?") : most;
    string count = "*" in declared ? "at least " + least : least < most ? least + " to " + most : to_string(most);
    return count + (regmatch(count, "^(at least )?1$") ? " argument" : " arguments");
}

private mixed *need_label(struct code code, int line, int column) {
    if (code.word) return ({ NEED, "label", code.word, line, column });
    complain(line, column, "A label is needed here.");
    return ({});
}

private struct code with_need(struct code code, mixed *need) {
    code.steps = ({ need, code.steps });
    return code;
}

private void check_argument(int kind, struct code code, int line, int column) {
    if (kind == 'r') require_place(code, line, column);
    if (kind == 'B' && is_constant(code) && find_mob(compiled.glossary, code.form)) return;
    if (kind == 'S' || kind == 'Q' && intp(code.form)) return;
    if (kind >= 'a' || !is_constant(code) || kind == 'M' && is_special_map(code.form)) return;
    string sort = FILE_KINDS[kind];
    if (!find_file(compiled.glossary, sort, code.form)) complain(line, column, lack_of(sort, code.form));
}

private struct code compile_call(string name, struct code *arguments, int line, int column) {
    if (sizeof(filter(arguments, (: $1.word == "-" :)))) complain(line, column, "Only a menu can take a lone \"-\".");
    if (name in JUMPS) complain(line, column, name + " cannot be part of an expression.");
    if (name in PICTURES && !is_overridden(name) || name in JUMPS) return constant(0);
    struct command command = !is_overridden(name) && commands[name];
    if (!command) {
        struct code call = awaited(combine(#'call_named, "a", ({ constant(name) }) + arguments));
        return with_need(call, ({ NEED, "command", name, line, column }));
    }
    string kinds = kinds_for(command.arguments, sizeof(arguments));
    if (!kinds) {
        complain(line, column, name + " takes " + count_wanted(command.arguments) + ", not " + sizeof(arguments) + ".");
        return constant(0);
    }
    mixed *need;
    if (name == "callsub") {
        need = need_label(arguments[0], line, column);
        arguments[0] = constant(arguments[0].word);
    } else if (name == "callfunc" && is_constant(arguments[0])) {
        need = ({ NEED, "function", as_text(arguments[0].form), line, column });
    }
    foreach (int at: sizeof(arguments)) check_argument(kinds[min(at, sizeof(kinds) - 1)], arguments[at], line, column);
    struct code code = combine(command.action, kinds, arguments);
    if (command.traits & WAITS) code = awaited(code);
    code.is_place = command.traits & GIVES_PLACE;
    return need ? with_need(code, need) : code;
}

protected mixed *make_call(mixed *parts, int line, int column) {
    return ({ compile_call(parts[0], filter(parts, #'structp), line, column) });
}

// For "NPC"::Name().
protected mixed *make_foreign_call(mixed *parts, int line, int column) {
    struct code *names = ({ constant(parts[2]), constant(parts[0][1..<2]) });
    return ({ compile_call("callfunctionofnpc", names + filter(parts, #'structp), line, column) });
}

protected mixed *make_effect(mixed *parts, int line) {
    return ({ ({ mark(line), parts[0].steps || ({}), ({ DO, parts[0].form }) }) });
}

private mixed *compile_menu(struct code *arguments, int line, int column) {
    int after = new_number();
    mixed *needs = ({});
    foreach (int at: sizeof(arguments)) {
        if (at % 2 == 0) continue;
        if (arguments[at].word != "-") needs += ({ need_label(arguments[at], line, column) });
        arguments[at] = constant(arguments[at].word == "-" ? after : arguments[at].word);
    }
    struct code choice = awaited(combine(#'run_menu, "v", arguments));
    return ({ mark(line), needs, choice.steps, ({ JUMP, choice.form }), ({ LABEL, after }) });
}

private mixed *compile_jump(string name, struct code *arguments, int line, int column) {
    int count = sizeof(arguments);
    if (name == "menu" && count && count % 2 == 0) return compile_menu(arguments, line, column);
    if (name == "goto" && count == 1)
        return ({ need_label(arguments[0], line, column), ({ JUMP, arguments[0].word }) });
    if (name == "break" && !count) return ({ BREAK, line });
    if (name == "continue" && !count) return ({ CONTINUE, line });
    if (name == "return" && count < 2)
        return (count ? make_effect(({ combine(#'set_result, "v", arguments) }), line) : ({})) + ({ ({ JUMP, 0 }) });
    complain(line, column, name + " takes "
        + (([ "menu": "pairs of a text and a label.", "goto": "one label.", "return": "one value at most." ])[name]
        || "no arguments."));
    return ({});
}

protected mixed *make_command(mixed *parts, int line, int column) {
    struct code *arguments = filter(parts, #'structp);
    if (parts[0] in JUMPS) return ({ compile_jump(parts[0], arguments, line, column) });
    return make_effect(({ compile_call(parts[0], arguments, line, column) }), line);
}

protected mixed *do_nothing() { return ({ ({}) }); }

protected mixed *take_first(mixed *parts) { return parts[0..0]; }

protected mixed *follow(mixed *parts) { return ({ parts }); }

protected mixed *make_label(mixed *parts, int line) {
    return ({ parts[0] == "default" ? ({ CASE, DEFAULT, line }) : ({ LABEL, parts[0], line }) });
}

protected mixed *make_case(mixed *parts, int line, int column) {
    if (intp(parts[1].form)) return ({ ({ CASE, parts[1].form, line }) });
    complain(line, column, "A case must be a number or a constant.");
    return do_nothing();
}

protected mixed *make_function(mixed *parts, int line, int column) {
    if (parts[1] in reserved || parts[1] in JUMPS) complain(line, column, parts[1] + " is the name of a command.");
    int after = new_number();
    compiled.local_functions[parts[1]] = PRIVATE;
    return ({ ({ ({ JUMP, after }), ({ LABEL, parts[1], line }), parts[2], ({ JUMP, 0 }), ({ LABEL, after }) }) });
}

protected mixed *make_marked_function(mixed *parts, int line, int column) {
    if (parts[0] != "private" && parts[0] != "public") complain(line, column, "A function is private or public.");
    if (parts[0] == "public" && sizeof(parts[1])) compiled.local_functions[parts[1][1][1]] = PUBLIC;
    return parts[1..1];
}

protected mixed *make_if(mixed *parts, int line) {
    int other = new_number(), end = new_number();
    mixed *steps = ({ mark(line), unless(parts[1], other), parts[2] });
    if (sizeof(parts) == 3) return ({ steps + ({ ({ LABEL, other }) }) });
    return ({ steps + ({ ({ JUMP, end }), ({ LABEL, other }), parts[4], ({ LABEL, end }) }) });
}

// The head of a loop is three values: what comes first, the test, and what comes between rounds.
protected mixed *begin_while(mixed *parts) { return ({ ({}), parts[2], ({}) }); }

protected mixed *begin_for(mixed *parts) {
    return ({ parts[2], structp(parts[4]) ? parts[4] : constant(1), parts[<2] });
}

protected mixed *make_loop(mixed *parts, int line) {
    int top = new_number(), again = new_number(), end = new_number();
    return ({ ({
        parts[0], ({ LABEL, top }), mark(line), unless(parts[1], end),
        ({ ENTER, end, again, 0 }), parts[3], ({ LEAVE }),
        ({ LABEL, again }), parts[2], ({ JUMP, top }), ({ LABEL, end }),
    }) });
}

protected mixed *make_do(mixed *parts, int line) {
    int top = new_number(), again = new_number(), end = new_number();
    return ({ ({
        ({ LABEL, top }), ({ ENTER, end, again, 0 }), parts[1], ({ LEAVE }),
        ({ LABEL, again }), mark(line), unless(parts[4], end), ({ JUMP, top }), ({ LABEL, end }),
    }) });
}

private int pick_case(mapping cases, int value, int end) { return cases[value] || cases[DEFAULT] || end; }

protected mixed *make_switch(mixed *parts, int line) {
    int end = new_number();
    // The assembler fills this in.
    mapping cases = ([]);
    return ({ ({
        mark(line), parts[2].steps || ({}), ({ JUMP, ({ #'pick_case, cases, form_as('i', parts[2]), end }) }),
        ({ ENTER, end, 0, cases }), parts[4], ({ LEAVE }), ({ LABEL, end }),
    }) });
}

private void check_needs(mixed **needs) {
    foreach (mixed *need: needs) {
        if (need[1] == "label") {
            if (!(need[2] in compiled.blocks)) complain(need[3], need[4], "There is no label " + need[2] + ".");
        } else if (need[1] == "function" || !(need[2] in compiled.local_functions)) {
            wanted_functions += ({ need[..2] + ({ lines_before + need[3], need[4] }) });
        }
    }
}

// Compiles code in braces, which begins on that line of the script's file. Faults are noted.
protected void compile(struct script script, string code, int line) {
    compiled = script;
    lines_before = line - 1;
    int ticks = max(1, min(TICKS_TO_COMPILE, get_eval_cost() - 30000));
    mixed error = catch(check_needs(assemble(parse_string(GRAMMAR, code))); nolog, limit ticks);
    if (!error) return;
    was_cut_short = ticks < TICKS_TO_COMPILE && "Too long evaluation" in error;
    string *parts = match_groups(error, "line ([0-9]+), column ([0-9]+): (.*)");
    if (parts) complain(to_int(parts[1]), to_int(parts[2]), "Syntax error: " + parts[3]);
    else complain(1, 0, "The script is too large or nested too deeply. " + reason_of(error));
}
