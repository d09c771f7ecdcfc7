// Compiles the text of a .prog file: each of its programs becomes one closure. It changes nothing in the game.
//
// The closures are bound to this object, which has no rights.
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/headings";
inherit "/languages/mobprog/syntax";

#define MOST_LINES     1000
#define LONGEST_LINE   4000
#define MOST_ERRORS    20
#define DEEPEST_BRANCH 20

// Calls a function with the line's text and number. A mistake that it throws is noted, and the rest is compiled too.
private mixed attempt(closure work, struct line line, varargs mixed *more) {
    if (sizeof(script.errors) >= MOST_ERRORS) return 0;
    mixed result;
    string error = sizeof(line.text) > LONGEST_LINE ? "A line has at most " + LONGEST_LINE + " characters."
        : catch(result = funcall(work, line.text, line.number, more...); nolog);
    if (error) note_error(script.file, line.number, trim(error, 3, "*\n"));
    return result;
}

// ROM finds the mistake of a line only when it comes to that line, and goes on with the next.
private mixed compile_line(string text, int line, closure compiler) {
    if (!is_rom) return funcall(compiler, text, line);
    mixed code;
    string mistake = catch(code = funcall(compiler, text, line); nolog);
    if (mistake && mistake[0] == '*') raise_error(mistake[1..]);
    return mistake ? compile_mistake(text, line, printable(mistake)) : code;
}

private mixed *compile_condition(struct line **clauses) {
    mixed *condition = ({ #'&& });
    foreach (struct line *clause: clauses) {
        mixed *checks = map(clause, (: attempt(#'compile_line, $1, #'compile_check) :));
        // ROM reads from the top down, so that an "or" is an alternative to all above it.
        if (is_rom) condition = ({ #'&&, ({ #'||, condition + checks[0..0] }) + checks[1..] });
        else condition += ({ ({ #'|| }) + checks });
    }
    return condition;
}

private mixed *compile_body(mixed *body, int depth);

private mixed compile_branch(struct branch branch, int depth) {
    if (depth >= DEEPEST_BRANCH) {
        note_error(script.file, branch.clauses[0][0].number, "Ifs are nested more than " + DEEPEST_BRANCH + " deep.");
        return 0;
    }
    mixed *condition = compile_condition(branch.clauses);
    return ({ #'?, condition, compile_body(branch.then, depth + 1), compile_body(branch.otherwise, depth + 1) });
}

private mixed *compile_body(mixed *body, int depth) {
    mixed *code = ({ #',, 0 });
    foreach (mixed part: body) {
        if (is_branch(part)) code += ({ compile_branch(part, depth) });
        else if (lower_case(part.text) in ({ "break", "end" })) code += ({ ({ #'return, 0 }) });
        else code += ({ attempt(#'compile_line, part, #'compile_command) });
    }
    return code;
}

// ({ "greet", "100" }) for ">greet 100".
private string *heading_of(struct section section) {
    string *parts = split_word(section.heading.text[1..]);
    return ({ lower_case(parts[0]), parts[1] });
}

// What other sections can refer to, wherever it stands.
private void declare(string text, int line, struct section section) {
    string *heading = heading_of(section);
    if (heading[0] == "use") {
        if (heading[1] == "" || sizeof(section.body)) throw("\">use\" takes a file, and has no lines under it.");
        use_library(resolve_file(heading[1]));
    } else if (heading[0] == "prog") {
        string name = lower_case(heading[1]);
        if (!regmatch(name, "^[a-z]\\w*$")) throw("\">prog\" takes a name of letters, digits and underscores.");
        if (name in script.programs) throw("There is a \">prog " + name + "\" already.");
        script.programs[name] = 0;
    }
}

private void describe(string text, int line, struct section section) {
    if (script.properties || heading_of(section)[1] != "")
        throw("A file has one \">mobile\" or \">object\", alone on its line.");
    script.is_thing = heading_of(section)[0] == "object";
    script.properties = ([]);
    foreach (mixed part: section.body) attempt(script.is_thing ? #'describe_thing : #'describe_mob, first_line(part));
}

private void compile_section(struct section section) {
    string *heading = section.heading ? heading_of(section) : ({ "prog", "" });
    if (heading[0] == "use") return;
    if (heading[0] in ({ "mobile", "object" })) {
        attempt(#'describe, section.heading, section);
        return;
    }
    string name = heading[0] == "prog" ? lower_case(heading[1]) : ">" + section.heading.number;
    if (heading[0] != "prog")
        attempt((: add_trigger(trim($1[1..]), $2, ({ script.file, name })) :), section.heading);
    mixed *code = compile_body(section.body, 0);
    if (!sizeof(script.errors)) script.programs[name] = lambda(({ 'run }), code);
}

private void compile_sections(struct section *sections) {
    use_standard_libraries();
    if (sizeof(sections) > 1) {
        if (sizeof(sections[0].body))
            note_error(script.file, first_line(sections[0].body[0]).number,
                "This line belongs to no trigger. Put a heading such as \">greet 100\" above it.");
        sections = sections[1..];
        foreach (struct section section: sections) attempt(#'declare, section.heading, section);
    }
    foreach (struct section section: sections) compile_section(section);
    if (script.properties)
        script.errors += find_strange_triggers(script, script.is_thing ? "thing" : "mob");
}

// The result can be used if it has no errors. `tables` are the ({ file, text }) of each vnums.txt, the nearest last.
struct script compile(string file, string text, string **tables) {
    script = (<script> file: file, triggers: ([]), programs: ([]), gear: ({}), range: ({}),
        imports: ([]), errors: ({}));
    read_numbers(tables);
    if (sizeof(text) - sizeof(text - "\n") > MOST_LINES) {
        note_error(file, MOST_LINES + 1, "A script has at most " + MOST_LINES + " lines.");
        return script;
    }
    mixed parsed = parse(text, is_rom);
    if (structp(parsed)) note_error(file, parsed.number, parsed.text);
    else compile_sections(parsed);
    script.errors = sort_array(script.errors, (: $1[1] > $2[1] :))[..MOST_ERRORS - 1];
    return script;
}
