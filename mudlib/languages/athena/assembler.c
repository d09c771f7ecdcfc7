// Turns the steps that the grammar's actions make into closures.
//
// LPC has no goto, so a script is cut into blocks at each label and wherever it may wait. A block gives the label of
// the next one, 0 to return, or ({ coroutine, slot, label }) to await the coroutine, hold its result and go on there.
// Steps come in nested arrays, which are walked without recursion, since a script may be nested deeper than LPC may.
#include <mudlib.h>
#include "limits.h"
#include "steps.h"

virtual inherit "/languages/athena/variables";

// What has gone wrong in this load, each as ({ file, line, column, message }).
protected mixed **faults = ({});
// The script that is being compiled, and the lines of its file before it.
protected struct script compiled;
protected int lines_before;

private int last_number;
private mixed *forms;
private int|string block;

protected void note_fault(string file, int line, int column, string message) {
    if (sizeof(faults) < MOST_FAULTS) faults += ({ ({ file, line, column, message }) });
}

// `line` is counted from the start of the script.
protected void complain(int line, int column, string message) {
    note_fault(compiled.file, lines_before + line, column, message);
}

// For a label or a slot.
protected int new_number() { return ++last_number; }

private void end_block(mixed last) {
    if (block) compiled.blocks[block] = lambda(0, ({ #', }) + forms + ({ last }));
    block = 0;
    forms = ({});
}

private void begin_block(int|string label) {
    end_block(label);
    block = label;
}

// `enclosures` holds the ENTER steps of the loops and switches round this one, innermost first.
private void take_jump(mixed *step, mixed **enclosures) {
    int part = step[0] == BREAK ? ENTER_END : ENTER_AGAIN;
    mixed **fitting = filter(enclosures, (: $1[part] :));
    if (sizeof(fitting)) end_block(fitting[0][part]);
    else complain(step[1], 0,
        step[0] == BREAK ? "There is nothing here to break out of." : "There is no loop to continue.");
}

private void take_case(mixed *step, mixed **enclosures) {
    mixed **switches = filter(enclosures, (: $1[ENTER_CASES] :));
    if (!sizeof(switches)) return complain(step[2], 0, "This case is in no switch.");
    if (step[1] in switches[0][ENTER_CASES]) complain(step[2], 0, "The switch has this case already.");
    begin_block(switches[0][ENTER_CASES][step[1]] = new_number());
}

// Fills in the blocks of the compiled script, and gives its NEED steps.
protected mixed **assemble(mixed *steps) {
    mixed **enclosures = ({});
    mixed **needs = ({});
    forms = ({});
    block = START;
    // A list of ({ steps, rest }).
    for (mixed *pending = ({ steps, 0 }); pending;) {
        mixed *step = pending[0];
        pending = pending[1];
        if (!sizeof(step)) continue;
        if (pointerp(step[0])) {
            for (int at = sizeof(step); at--;) pending = ({ step[at], pending });
            continue;
        }
        switch (step[0]) {
        case DO:     forms += ({ step[1] }); break;
        case UNLESS: forms += ({ ({ #'?!, step[1], ({ #'return, step[2] }) }) }); break;
        case JUMP:   end_block(step[1]); break;
        case ENTER:  enclosures = ({ step }) + enclosures; break;
        case LEAVE:  enclosures = enclosures[1..]; break;
        case CASE:   take_case(step, enclosures); break;
        case NEED:   needs += ({ step }); break;
        case BREAK:
        case CONTINUE:
            take_jump(step, enclosures);
            break;
        case LABEL:
            if (step[1] == block || step[1] in compiled.blocks)
                complain(step[2], 0, "The label " + step[1] + " is here twice.");
            begin_block(step[1]);
            break;
        case WAIT:
            int next = block && new_number();
            end_block(({ #'({, step[1], step[2], next }));
            block = next;
            break;
        }
    }
    end_block(0);
    return needs;
}
