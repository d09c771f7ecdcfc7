// Turns the text of a script into sections of lines and branches. What a line says is for the compiler.
#include "/std/mobprog/mobprog.h"

struct line {
    int number;
    string text;
};

struct branch {
    // All of these must hold, and of each one of its checks: "or" binds tighter than "and".
    struct line **clauses;
    // Lines and branches.
    mixed *then;
    mixed *otherwise;
};

struct section {
    // 0 for what comes before the first heading.
    struct line heading;
    mixed *body;
};

#define GRAMMAR                                                         \
    "whitespace = /[ \n]+/                                              \
     whitespace = /\\*[^\n]*/                                           \
     heading = />[^\n]*/                                                \
     if = /[iI][fF]( [^\n]*)?/                                          \
     and = /[aA][nN][dD]( [^\n]*)?/                                     \
     or = /[oO][rR]( [^\n]*)?/                                          \
     else = /[eE][lL][sS][eE] */                                        \
     endif = /[eE][nN][dD][iI][fF] */                                   \
     command = /[^ \n*>][^\n]*/                                         \
     Script: Opening Sections                                           \
     Opening: Body ? make_section                                       \
     Sections:                                                          \
     Sections: Sections Section                                         \
     Section: Heading Body ? make_section                               \
     Heading: heading ? make_line                                       \
     Body: Statements ? group                                           \
     Statements:                                                        \
     Statements: Statements Statement                                   \
     Statement: command ? make_line                                     \
     Statement: Condition Body endif ? make_branch                      \
     Statement: Condition Body else Body endif ? make_branch            \
     Condition: FirstClause Clauses ? group                             \
     FirstClause: If Alternatives ? group                               \
     Clauses:                                                           \
     Clauses: Clauses Clause                                            \
     Clause: And Alternatives ? group                                   \
     Alternatives:                                                      \
     Alternatives: Alternatives Or                                      \
     If: if ? make_line                                                 \
     And: and ? make_line                                               \
     Or: or ? make_line"

// For each line that is parsed, its number in the file; 0 if they are the same.
private int *origins;

protected mixed *group(mixed *parts) { return ({ parts }); }

protected mixed *make_line(string *parts, int number, int column) {
    return ({ (<line> origins ? origins[number - 1] : number, trim(parts[0])) });
}

protected mixed *make_branch(mixed *parts) {
    return ({ (<branch> parts[0], parts[1], sizeof(parts) > 3 ? parts[3] : ({})) });
}

protected mixed *make_section(mixed *parts) { return ({ (<section> sizeof(parts) > 1 && parts[0], parts[<1]) }); }

protected int is_branch(mixed part) { return baseof((<branch>), part); }

protected struct line first_line(mixed part) { return is_branch(part) ? part.clauses[0][0] : part; }

// The parser notices a missing endif only at the next heading, but the builder wants to know of which "if".
private struct line explain(string *lines, int stopped_at, int is_at_end) {
    string word = is_at_end ? ">" : lower_case(split_word(lines[stopped_at - 1])[0]);
    if (word == "endif") return (<line> stopped_at, "This endif has no if.");
    if (word == "else") return (<line> stopped_at, "This else has no if, or its if has one already.");
    if (word[0] != '>') return (<line> stopped_at, "An \"" + word + "\" must directly follow an if, an and or an or.");
    int *open = ({});
    foreach (int number: 1 .. is_at_end ? sizeof(lines) : stopped_at) {
        string text = lower_case(trim(lines[number - 1]));
        if (split_word(text)[0] == "if") open += ({ number });
        else if (text == "endif") open = open[..<2];
    }
    return (<line> open[<1], "This if has no endif.");
}

// ROM does not miss an endif at the end of a program, or mind one too many.
private string balance(string text) {
    string *lines = ({});
    int open, number;
    foreach (string line: explode(text, "\n") + ({ ">" })) {
        string word = lower_case(split_word(line)[0]);
        string *meant = ({ word in ({ "else", "endif" }) ? word : line });
        if (word[0..0] == ">") meant = ({ "endif" }) * open + meant, open = 0;
        else if (word == "endif" && !open) meant = ({ "" });
        else open += (word == "if") - (word == "endif");
        lines += meant;
        origins += ({ ++number }) * sizeof(meant);
    }
    return implode(lines[..<2], "\n");
}

// The sections, or else the line at fault with a message as its text.
protected struct section*|struct line parse(string source, int is_lenient) {
    string text = regreplace(source, "[\t\u00a0]", " ", 1);
    origins = is_lenient && ({});
    if (is_lenient) text = balance(text);
    mixed *sections;
    string error = catch(sections = parse_string(GRAMMAR, text); nolog);
    if (!error) return sections;
    int number;
    if (!sscanf(error, "*parse_string(): line %d,", number)) raise_error(error[1..]);
    struct line fault = explain(explode(text, "\n"), number, ": unexpected end of text" in error[..60]);
    if (origins) fault.number = origins[fault.number - 1];
    return fault;
}
