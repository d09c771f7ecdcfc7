// Adds if-checks and mob commands to the mobprog language. A script gets those of an heir with ">use FILE", and all
// scripts get those of the files in /std/mobprog/words, which are also the examples.
//
// A signature lists the kinds of the arguments. With "?" after it one may be left out, and is then 0. If one names
// somebody or something that is not there, the check is false and the command is skipped.
//
//   who      a living in the room: a variable, a name, a file or "self"
//   anyone   a living anywhere
//   crowd    an array: a `who`, or "all" the others
//   thing    what the mob carries or sees
//   things   an array of what it carries: a `thing`, "all" or "all NAME"
//   any      a `who` or a `thing`; a variable's may be anywhere
//   place    a room: its file, or the name of somebody or something in it
//   file     the absolute path of a file or a vnum
//   kind     a name or a `file`, for matches(); a variable gives its file
//            with ":room", ":mob" or ":obj" after either, a vnum is one of that sort
//   flag     the full name of a player's flag, or a `file`
//   spell    a spell's file; the script may give just its name
//   number   also $a, $B or $z; 1..10 is one within those bounds
//   word     one word, or several in quotes
//   a|b|c    one of these words; a|b|c* is an array of any number of them
//   #a|b|c   the same, also by its place from 0; a/x is a word with two spellings
//   phrase   text in quotes, with its variables filled in
//   text     the same for the rest of the line
//   command  the rest of the line, as a closure that takes a run
//
// A check whose signature ends in "=number", "=vnum" or "=a|b|c" gives a number, a file or the place of a word, and
// the script compares it. In the first argument, a `struct run`, `self` is who acts, `actor` $n and `item` $o.
#include "/std/mobprog/mobprog.h"

virtual inherit "/std/mobprog/types";

private mapping checks = ([]);
private mapping commands = ([]);

// "if NAME ..." calls the public function if_NAME(struct run run, ...). The first signature that fits is used.
protected void add_check(string name, varargs string *signatures) { checks[name] = signatures; }

// "mob NAME ..." calls the public function mob_NAME(struct run run, ...).
protected void add_command(string name, varargs string *signatures) { commands[name] = signatures; }

mapping query_checks() { return deep_copy(checks); }

mapping query_commands() { return deep_copy(commands); }

// The livings in the room but the one who acts.
protected object *others(struct run run) {
    return filter(all_inventory(environment(run.self)) - ({ run.self }), #'living);
}

// The folder of the domain or the home to which a room belongs.
protected string area_of(object room) { return implode(explode(file_of(room), "/")[0..2], "/"); }

protected void create() {}

// Runs create() again. "update" calls this.
void refresh() {
    if (!is_root(previous_object())) return;
    checks = ([]);
    commands = ([]);
    create();
}
