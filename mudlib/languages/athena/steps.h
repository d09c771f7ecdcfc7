// The steps of a script, between its grammar and its closures. A form is a piece of a lambda().
#define DO       1  // ({ DO, form })
#define UNLESS   2  // ({ UNLESS, form, label }): jumps if the form gives 0
#define JUMP     3  // ({ JUMP, form }): to the label that the form gives; 0 returns
#define LABEL    4  // ({ LABEL, label, line })
#define WAIT     5  // ({ WAIT, form, slot }): awaits the coroutine that the form gives, and holds its result
#define ENTER    6  // ({ ENTER, end, again, cases }): a loop or a switch begins
#define LEAVE    7  // ({ LEAVE })
#define BREAK    8  // ({ BREAK, line })
#define CONTINUE 9  // ({ CONTINUE, line })
#define CASE     10 // ({ CASE, value, line })
#define NEED     11 // ({ NEED, "label" or "command" or "function", name, line, column }): it must exist

#define ENTER_END   1
#define ENTER_AGAIN 2
#define ENTER_CASES 3

// Labels that no script can spell.
#define START   "(start)"
#define DEFAULT "(default)"

// The arguments of a command that name a file.
#define FILE_KINDS ([ 'M': "map", 'I': "item", 'B': "mob", 'Q': "quest" ])

// Whether other NPCs may call a local function.
#define PRIVATE 1
#define PUBLIC  2

// The traits of a command.
#define WAITS       1 // Its action is a coroutine.
#define GIVES_PLACE 2 // It may give a variable, and not just its value.
