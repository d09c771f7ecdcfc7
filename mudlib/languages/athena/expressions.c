// The grammar's actions for expressions. They compile from the leaves up.
#include <mudlib.h>
#include "limits.h"
#include "steps.h"

virtual inherit "/languages/athena/assembler";
virtual inherit "/languages/athena/constants";

#define PRECEDENCE ([ \
    "**": 11, "*": 10, "/": 10, "%": 10, "+": 9, "-": 9, "<<": 8, ">>": 8, "<": 7, "<=": 7, ">": 7, ">=": 7, \
    "==": 6, "!=": 6, "~=": 6, "~!": 6, "&": 5, "^": 4, "|": 3, "&&": 2, "||": 1, \
])

// A compiled expression.
struct code {
    // What must run first: all that may wait, and all that comes before it. Mostly 0.
    mixed *steps;
    mixed form;
    // Whether the form gives a variable rather than a value.
    int is_place;
    // If it is a bare word, which may be meant as a label.
    string word;
};

protected mixed hold(int slot, mixed value) { return frame.held[slot] = value; }

protected mixed recall(int slot) { return frame.held[slot]; }

protected struct code constant(int|string value) { return (<code> 0, value, 0, 0); }

protected int is_constant(struct code code) { return !pointerp(code.form); }

// The form for an argument of one of the kinds that struct command lists.
protected mixed form_as(int kind, struct code code) {
    if (kind == 'a') return code.form;
    // A status that nothing declares must not pass for a variable, whose 0 is SC_STONE.
    if (kind == 'S' && code.is_place && code.word && code.word[0..2] == "SC_") return code.word;
    int is_named = code.is_place && code.form[0] == #'locate && !is_parameter(code.form[2]);
    if (kind == 'r') return is_named ? code.form : ({ #'as_place, code.form });
    mixed form = is_named ? ({ #'read_variable }) + code.form[1..]
        : code.is_place ? ({ #'fetch, code.form }) : code.form;
    if (kind == 'v') return form;
    // Their commands look these up.
    if (kind in ({ 'B', 'Q', 'S' })) return form;
    if (kind < 'a') return ({ #'file_of, FILE_KINDS[kind], form });
    closure convert = kind == 'i' ? #'as_number : #'as_text;
    return pointerp(form) ? ({ convert, form }) : funcall(convert, form);
}

// The call of `action`. An operand is worked out and held if a later one may wait.
protected struct code combine(closure action, string kinds, struct code *operands) {
    int last_waiting = sizeof(operands) - 1;
    while (last_waiting >= 0 && !operands[last_waiting].steps) last_waiting--;
    mixed *steps = last_waiting >= 0 ? ({}) : 0;
    mixed *form = ({ action });
    foreach (int at: sizeof(operands)) {
        mixed operand = form_as(kinds[min(at, sizeof(kinds) - 1)], operands[at]);
        if (operands[at].steps) steps += ({ operands[at].steps });
        if (at < last_waiting && pointerp(operand)) {
            int slot = new_number();
            steps += ({ ({ DO, ({ #'hold, slot, operand }) }) });
            operand = ({ #'recall, slot });
        }
        form += ({ operand });
    }
    return (<code> steps, form, 0, 0);
}

// The result of the coroutine that `call` makes.
protected struct code awaited(struct code call) {
    int slot = new_number();
    return (<code> ({ call.steps, ({ WAIT, call.form, slot }) }) - ({ 0 }), ({ #'recall, slot }), 0, 0);
}

// Steps that jump to the label if the test fails.
protected mixed *unless(struct code test, int label) {
    return ({ test.steps || ({}), ({ UNLESS, form_as('i', test), label }) });
}

private struct code choose(struct code test, struct code first, struct code second) {
    if (!first.steps && !second.steps)
        return (<code> test.steps, ({ #'?, form_as('i', test), form_as('v', first), form_as('v', second) }), 0, 0);
    int slot = new_number(), other = new_number(), end = new_number();
    return (<code> ({
        unless(test, other),
        first.steps || ({}), ({ DO, ({ #'hold, slot, form_as('v', first) }) }), ({ JUMP, end }), ({ LABEL, other }),
        second.steps || ({}), ({ DO, ({ #'hold, slot, form_as('v', second) }) }), ({ LABEL, end }),
    }), ({ #'recall, slot }), 0, 0);
}

private struct code join(struct code left, string operator, struct code right) {
    if (operator != "&&" && operator != "||") return combine(#'operate, "v", ({ constant(operator), left, right }));
    struct code truth = combine(#'!=, "i", ({ right, constant(0) }));
    return operator == "&&" ? choose(left, truth, constant(0)) : choose(left, constant(1), truth);
}

protected mixed *fold(mixed *chain) {
    if (sizeof(chain) == 1) return chain;
    mixed *stack = chain[0..0];
    for (int at = 1; at <= sizeof(chain); at += 2) {
        int precedence = at < sizeof(chain) && PRECEDENCE[chain[at]];
        while (sizeof(stack) > 1 && PRECEDENCE[stack[<2]] >= precedence) stack[<3..] = ({ join(stack[<3..]...) });
        stack += chain[at..at + 1];
    }
    return stack;
}

protected mixed *make_choice(mixed *parts) { return ({ choose(fold(parts[..<5])[0], parts[<3], parts[<1]) }); }

protected mixed *make_unary(mixed *parts) {
    struct code code = parts[0] == "-"
        ? join(constant(0), "-", parts[1]) : combine(parts[0] == "!" ? #'! : #'~, "i", parts[1..]);
    // So that it can be a case.
    return ({ intp(parts[1].form) ? constant(apply(code.form[0], code.form[1..])) : code });
}

protected void require_place(struct code code, int line, int column) {
    if (!code.is_place)
        complain(line, column, code.word ? code.word + " is a constant." : "A variable is needed here.");
}

protected mixed *make_assignment(mixed *parts, int line, int column) {
    require_place(parts[0], line, column);
    if (parts[1] == "=") return ({ combine(#'assign, "rv", ({ parts[0], parts[2] })) });
    return ({ combine(#'modify, "rv", ({ parts[0], constant(parts[1][..<2]), parts[2] })) });
}

protected mixed *make_step(mixed *parts, int line, int column) {
    if (stringp(parts[0])) return make_assignment(({ parts[1], parts[0][1..] + "=", constant(1) }), line, column);
    require_place(parts[0], line, column);
    return ({ combine(#'step_after, "rv", ({ parts[0], constant(parts[1][1..]) })) });
}

protected mixed *make_variable(mixed *parts, int line, int column) {
    string name = parts[0];
    string prefix = prefix_of(name);
    mixed value = prefix == "" ? constant_named(compiled.glossary, name) : 0;
    if (value) {
        if (sizeof(parts) > 1) complain(line, column, name + " is a constant.");
        return ({ (<code> 0, value[0], 0, name) });
    }
    string fault = judge_variable(name) || judge_name(name);
    if (fault) complain(line, column, fault);
    struct code code = combine(#'locate, "vvi",
        ({ constant(prefix), constant(name), sizeof(parts) > 1 ? parts[2] : constant(0) }));
    code.is_place = 1;
    code.word = prefix == "" && sizeof(parts) == 1 ? name : 0;
    return ({ code });
}

protected mixed *make_number(mixed *parts, int line, int column) {
    mixed value = number_from(parts[0]) || constant_named(compiled.glossary, parts[0]);
    // A sprite, such as 4_F_SISTER.
    if (!value && regmatch(parts[0], "^[0-9][A-Z]?_[A-Z]")) value = ({ 0 });
    if (!value) complain(line, column, parts[0] + " is no number.");
    return ({ constant(value && value[0]) });
}

private string unescaped(string escape) { return ([ 'n': "\n", 't': "\t", 'r': "" ])[escape[1]] || escape[1..]; }

protected mixed *make_text(mixed *parts, int line, int column) {
    string text = "";
    foreach (string part: parts) text += "\\" in part ? regreplace(part[1..<2], "\\\\.", #'unescaped, 1) : part[1..<2];
    if (sizeof(text) > LONGEST_TEXT)
        complain(line, column, "The string is longer than " + LONGEST_TEXT + " characters.");
    return ({ constant(text) });
}

// The "-" of a menu.
protected mixed *make_dash() { return ({ (<code> 0, 0, 0, "-") }); }

protected mixed *unwrap(mixed *parts) { return parts[1..1]; }
