// Compiles text with its $ variables and {colours into code for lambda().
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/files";

// From a letter in text to the letter of its subject, and the form in which that is shown.
#define WORDINGS ([ \
    'i': 'i'; "name", 'I': 'i'; "short", 'j': 'i'; 0, 'k': 'i'; 1, 'l': 'i'; 2, \
    'n': 'n'; "name", 'N': 'n'; "short", 'e': 'n'; 0, 'm': 'n'; 1, 's': 'n'; 2, \
    't': 't'; "name", 'T': 't'; "short", 'E': 't'; 0, 'M': 't'; 1, 'S': 't'; 2, \
    'r': 'r'; "name", 'R': 'r'; "short", 'J': 'r'; 0, 'K': 'r'; 1, 'L': 'r'; 2, \
    'q': 'q'; "name", 'Q': 'q'; "short", 'X': 'q'; 0, 'Y': 'q'; 1, 'Z': 'q'; 2, 'b': 'q'; "race", \
    'o': 'o'; "name", 'O': 'o'; "short", 'A': 'o'; "name", 'p': 'p'; "name", 'P': 'p'; "short", \
    'c': 'c'; "name", 'C': 'c'; "short", 'u': 'u'; "name", 'U': 'u'; "short", \
    'f': 'f'; "name", 'F': 'f'; "short", 'g': 'g'; "name", 'G': 'g'; "short", \
    'd': 'D'; "name", 'D': 'd'; "name", 'h': 'h'; "name", 'y': 'y'; "name", \
])
#define COLOURS ([ \
    'r': "RED", 'g': "GREEN", 'y': "YELLOW", 'b': "BLUE", 'm': "MAGENTA", 'c': "CYAN", 'w': "BOLD", \
    'd': "RESET", 'x': "RESET", \
])

private mapping wordings = WORDINGS;

// Code that calls a function of the runner with the run and more arguments.
protected mixed *ask_runner(string name, varargs mixed *arguments) {
    return ({ #'call_other, RUNNER, name, 'run }) + arguments;
}

protected int is_number_variable(string word) { return word in ({ "$a", "$B", "$z" }); }

private void refuse_variable(string word) {
    throw("There is no variable " + quoted(word) + ". Write $$ for a dollar sign.");
}

// The letter of the living or thing that a word such as "$n" stands for. $d and $D differ between checks and commands.
protected int subject_of(string word, int is_in_check) {
    if (is_in_check && word in ({ "$d", "$D" })) return word[1];
    if (is_number_variable(word)) throw(word + " is a number, not somebody or something.");
    if (sizeof(word) != 2 || !(word[1] in wordings)) refuse_variable(word);
    if (intp(wordings[word[1], 1])) throw(word + " is a pronoun, not somebody or something.");
    return wordings[word[1]];
}

private mixed compile_mark(string mark, int wants_handles) {
    if (mark == "$$" || mark == "{{") return mark[0..0];
    if (mark[0] == '{') return "%^" + COLOURS[lower_case(mark)[1]] + "%^";
    if (is_number_variable(mark)) return ({ #'to_string, ask_runner("number", mark[1]) });
    if (sizeof(mark) < 2 || !(mark[1] in wordings)) refuse_variable(mark);
    int|string form = wordings[mark[1], 1];
    return ask_runner("wording", wordings[mark[1]], wants_handles && stringp(form) ? "handle" : form);
}

// With `wants_handles` a variable gives the exact name by which a command finds its object.
protected mixed compile_text(string text, int wants_handles = 0) {
    // To ROM, "%^" is no colour. It may have been escaped already.
    if (is_rom) text = literal(implode(explode(text, literal("%^")), "%^"));
    mixed *pieces = regexplode(text, "\\$.?|\\{[{rgybmcwdxRGYBMCWDX]");
    if (sizeof(pieces) == 1) return text;
    for (int at = 1; at < sizeof(pieces); at += 2) pieces[at] = compile_mark(pieces[at], wants_handles);
    if (regmatch(text, "\\{[rgybmcwRGYBMCW]")) pieces += ({ "%^RESET%^" });
    return ({ #'implode, ({ #'({ }) + (pieces - ({ "" })), "" });
}

// The text with its {colours, where there are no variables.
protected string colour_text(string text) {
    return regreplace(text, "\\{[{rgybmcwdxRGYBMCWDX]", (: compile_mark($1, 0) :), 1);
}
