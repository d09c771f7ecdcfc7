// Compiles the arguments of a line by their signature; "man mobprog_words" lists the kinds.
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/text";

#define RELATIONS ([ "==": #'==, "=": #'==, "!=": #'!=, "<": #'<, ">": #'>, "<=": #'<=, ">=": #'>= ])
#define FINDERS   ({ "who", "anyone", "crowd", "thing", "things", "any", "place" })
#define SORT_OF_KIND ([ "who": "mob", "anyone": "mob", "crowd": "mob", "thing": "obj", "things": "obj", "place": "room" ])
#define DESCRIPTIONS ([ \
    "who": "somebody", "anyone": "somebody", "crowd": "somebody or \"all\"", "thing": "a thing", \
    "things": "a thing or \"all\"", "any": "somebody or something", "place": "a room", "file": "a file or a vnum", \
    "kind": "a name, a file or a vnum", "count": "a name, a file or a vnum", "number": "a number", "word": "a word", \
    "phrase": "text in quotes", "text": "some text", "command": "a command", "program": "a program", \
    "flag": "a flag of letters, digits and underscores, or a quest's file", "spell": "a spell", \
    "picture": "a file", "name": "a name of letters, digits and underscores", \
])

struct reading {
    string rest;
    int line;
    int is_check;
    mixed *code;
    // These three go into the step, or to the runner's test().
    mapping needed;
    closure relation;
    struct numbering *numbers;
};

// Code for a line that is the argument of another.
protected mixed compile_command(string text, int line);

private void add(struct reading reading, varargs mixed *code) { reading.code += code; }

// The next word, or what is within quotes; "" at the end.
protected string take_word(struct reading reading) {
    string rest = reading.rest;
    int is_quoted = rest != "" && rest[0] in "'\"";
    int end = strstr(rest, is_quoted ? rest[0..0] : " ", 1);
    if (is_quoted && end < 0) throw("A quote is not closed.");
    if (end < 0) end = sizeof(rest);
    reading.rest = trim(rest[end + 1..]);
    return rest[is_quoted..end - 1];
}

protected string take_rest(struct reading reading) {
    string rest = reading.rest;
    reading.rest = "";
    return rest;
}

protected string describe_kind(string kind) {
    if (DESCRIPTIONS[kind]) return DESCRIPTIONS[kind];
    if (regmatch(kind, "^-?[0-9]")) return "a number from " + implode(explode(kind, ".."), " to ");
    return list_of(map(explode(trim(kind, 3, "#*"), "|") - ({ "" }), (: explode($1, "/")[0] :)), "or");
}

private void expect(string kind, string found) {
    throw("Expected " + describe_kind(kind) + (found == "" ? "." : ", not " + quoted(found) + "."));
}

// The first spelling of the choice that a word makes.
protected string choose(string choices, string word) {
    string names = trim(choices, 3, "#*");
    int place = choices[0] == '#' && is_number(word) ? to_int(word) : place_among(names, lower_case(word));
    if (choice_at(names, place) == "") expect(choices, word);
    return choice_at(names, place);
}

// `kind` is "number" or bounds such as "1..10".
protected int read_number(string kind, string word) {
    int least, most;
    int has_bounds = sscanf(kind, "%d..%d", least, most);
    if (!is_number(word) || has_bounds && (to_int(word) < least || to_int(word) > most)) expect(kind, word);
    return to_int(word);
}

private mixed compile_number(string kind, string word) {
    if (!is_number_variable(word)) return read_number(kind, word);
    int least, most;
    mixed *code = ask_runner("number", word[1]);
    return sscanf(kind, "%d..%d", least, most) ? ({ #'max, least, ({ #'min, most, code }) }) : code;
}

// A name in lower case, or a file.
protected string read_kind(string word, string sort = 0) {
    if ("$" in word) throw("A name cannot hold a variable.");
    return looks_like_file(word) ? resolve_file(word, sort) : lower_case(word);
}

private void compile_finder(struct reading reading, string kind, string word, string sort, int may_lack) {
    if (may_lack && lower_case(word) == "null") return add(reading, 0);
    int|string wanted = word[0] == '$' ? subject_of(word, reading.is_check)
        : kind == "place" && is_beside(word) ? resolve_file(word, sort) : read_kind(word, sort);
    if (intp(wanted) && kind in ({ "who", "anyone", "crowd" }) && wanted in "op")
        throw(word + " is a thing, and this takes somebody.");
    if (intp(wanted) && kind in ({ "thing", "things" }) && !(wanted in "op"))
        throw(word + " is somebody, and this takes a thing.");
    if (!may_lack) reading.needed[sizeof(reading.code)] = word;
    add(reading, kind == "kind" && stringp(wanted) ? wanted : ask_runner("find_" + kind, wanted));
}

private void compile_comparison(struct reading reading, string kind) {
    string sign = take_word(reading), word = take_word(reading);
    reading.relation = RELATIONS[sign];
    if (!reading.relation || word == "") throw("Expected a comparison such as \"> 5\", with blanks round the sign.");
    int is_equality = sign in ({ "=", "==", "!=" });
    mixed other;
    if (kind == "vnum" && word != "0" && !is_number_variable(word) && (is_equality || !is_number(word))) {
        if (!is_equality) throw("A file can only be compared with == or !=.");
        other = resolve_file(word, 0, 1);
        // A room, a mob and a thing may share the number.
        if (is_number(word) && !(other in files_of_vnum(numberings, to_int(word), ""))) {
            reading.numbers = numberings;
            other = to_int(word);
        }
    } else if (kind == "vnum") {
        // What has no number is not 0, which is for players.
        if (word != "0" || !is_equality) reading.numbers = numberings;
        other = compile_number("number", word);
    } else if (kind == "number" || is_number(word) || is_number_variable(word)) {
        other = compile_number("number", word);
    } else {
        other = place_among(kind, choose(kind, word));
    }
    add(reading, other);
}

private void compile_argument(struct reading reading, string form) {
    if (form[0] == '=') return compile_comparison(reading, form[1..]);
    string kind = regreplace(form, "(:\\w+)?(-or-null)?\\??$", "", 0);
    string sort = regmatch(form, "(?<=:)\\w+") || SORT_OF_KIND[kind];
    if (kind[<1] == '*') {
        string *chosen = ({});
        while (reading.rest != "") chosen += ({ choose(kind, take_word(reading)) });
        return add(reading, ({ #'({ }) + chosen);
    }
    // An optional number may be left out even before another argument.
    if (form[<1] == '?' && (reading.rest == "" || kind == "number" && !regmatch(reading.rest, "^[-+$0-9]")))
        return add(reading, 0);
    int takes_rest = kind in ({ "text", "command" }) || kind == "things" && reading.rest[0..3] == "all ";
    string word = takes_rest ? take_rest(reading) : take_word(reading);
    if (trim(word) == "") expect(kind, "");
    if (kind in FINDERS || kind == "kind") return compile_finder(reading, kind, word, sort, "-or-null" in form);
    string digits;
    switch (kind) {
    case "text":
    case "phrase":
        add(reading, compile_text(word));
        break;
    case "word":
        add(reading, "$" in word ? ({ #'lower_case, compile_text(word) }) : lower_case(word));
        break;
    case "file":
        word = resolve_file(word, sort);
        if (word[<5..] == ".prog" && is_present(word)) script.imports[word] ||= 0;
        add(reading, word);
        break;
    case "spell":
        add(reading, resolve_spell(word));
        break;
    case "picture":
        add(reading, read_picture(word));
        break;
    case "name":
        if (!regmatch(word, "^\\w[\\w ]{0,39}$")) expect(kind, word);
        add(reading, lower_case(word));
        break;
    case "flag":
        if (!looks_like_file(word) && !regmatch(word, "^\\w{1,40}$")) expect(kind, word);
        add(reading, looks_like_file(word) ? resolve_file(word) : "player." + word);
        break;
    case "count":
        digits = regmatch(word, "^[1-9][0-9]{0,2}\\.(?!prog$).");
        add(reading, digits ? to_int(digits) : 1, read_kind(digits ? word[sizeof(digits) - 1..] : word, sort));
        break;
    case "program":
        reading.code += resolve_program(word, reading.line);
        break;
    case "command":
        add(reading, lambda(({ 'run }), compile_command(word, reading.line)));
        break;
    default:
        add(reading, regmatch(kind, "^(number$|-?[0-9])") ? compile_number(kind, word) : choose(kind, word));
    }
}

// Reads the text by the first signature that fits. Otherwise it throws the mistake of the one that came furthest.
protected struct reading compile_arguments(string *signatures, string text, int line, int is_check) {
    string mistake;
    int furthest = -1;
    foreach (string signature: signatures) {
        struct reading reading = (<reading> rest: text, line: line, is_check: is_check, code: ({}), needed: ([]));
        string error = catch(map(words_of(signature), (: compile_argument(reading, $1) :)); nolog);
        // ROM ignores what is left over.
        if (!error && (reading.rest == "" || is_rom && signature == signatures[<1])) return reading;
        if (error && error[0] == '*') raise_error(error[1..]);
        error ||= quoted(reading.rest) + " is more than it takes.";
        if (sizeof(reading.code) > furthest) mistake = error;
        else if (sizeof(reading.code) == furthest && regmatch(mistake, "^Expected") && regmatch(error, "^Expected"))
            mistake = regreplace(mistake, "(, not .*)?\\.$", "", 0) + ", or " + error[9..];
        else if (sizeof(reading.code) == furthest) mistake = error;
        furthest = max(furthest, sizeof(reading.code));
    }
    throw(mistake);
    return 0;
}
