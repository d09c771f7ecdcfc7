// What a scripted mob, thing or room keeps in mind between its programs, and who watches them.
#include "mobprog.h"

#define LARGEST_LOG 100000

private object remembered;
private int counter;
private int recent_amount;
private object *tracers = ({});

// Who $q is. A player is forgotten on leaving the game.
object query_remembered() { return remembered; }

// Sets $q; 0 forgets.
void remember(object who) { remembered = who; }

// $z.
int query_counter() { return counter; }

// Sets $z.
void set_counter(int value) { counter = value; }

// $a: the last damage that it dealt with a mob command, or the last award.
int query_recent_amount() { return recent_amount; }

// Sets $a.
void set_recent_amount(int amount) { recent_amount = amount; }

// Whether a wizard watches its programs.
int is_traced() { return sizeof(tracers -= ({ 0 })); }

// Starts or stops showing a wizard each line that runs. True if it has started.
int toggle_trace(object wizard) {
    if (!is_trusted(previous_object())) raise_error("Use the command \"mptrace\".\n");
    tracers = wizard in tracers ? tracers - ({ wizard }) : tracers + ({ wizard });
    return wizard in tracers;
}

private string label() { return this_object()->query(P_SHORT) || object_name(); }

// Shows a line to those who watch.
void trace(string text) { (tracers - ({ 0 }))->tell(coloured("CYAN", "[" + label() + "]") + " " + literal(text)); }

// Whether the program that is running was started by its owner's object. Any code can make up a run.
private int is_owners_run() {
    foreach (mixed caller: caller_stack())
        if (!objectp(caller) || clonep(caller) || !regmatch(object_name(caller), "^/(std|languages)/mobprog/"))
            return objectp(caller) && geteuid(caller) == geteuid();
    return 0;
}

// Adds a line to mobprogs.log in its owner's folder, with its owner's rights.
void write_log(string text) {
    if (object_name(previous_object()) != "/std/mobprog/words/echoes") raise_error("Use \"mob addlog\".\n");
    string file = implode(explode(object_name(), "/")[0..2], "/") + "/mobprogs.log";
    if (!is_owners_run() || !master()->may_write(geteuid(), file))
        return CHANNELS->broadcast("staff", capitalize(label()) + ": " + text);
    if (file_size(file) > LARGEST_LOG) rename(file, file + ".old");
    write_file(file, strftime("%F %T ") + (printable(uncoloured(text)) - "\n") + "\n");
}
