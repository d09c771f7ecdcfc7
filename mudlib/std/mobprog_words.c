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
//   spell    the name of a skill or a spell of the rules, or the file of a SPELL
//   picture  the text of a small file that all may read
//   name     the name of a flag or an affect, in lower case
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
private string *for_livings = ({});

// "if NAME ..." calls the public function if_NAME(struct run run, ...). The first signature that fits is used.
protected void add_check(string name, varargs string *signatures) { checks[name] = signatures; }

// "mob NAME ..." calls the public function mob_NAME(struct run run, ...).
protected void add_command(string name, varargs string *signatures) { commands[name] = signatures; }

// Marks commands that take a body. If a thing or a room comes to one, the staff is told.
protected void require_living(varargs string *names) { for_livings |= names; }

int needs_living(string command) { return command in for_livings; }

mapping query_checks() { return deep_copy(checks); }

mapping query_commands() { return deep_copy(commands); }

// The livings in the room but the one who acts.
protected object *others(struct run run) {
    return filter(all_inventory(here(run)) - ({ run.self }), #'living);
}

// Whether a word is in a property that lists flags.
protected int is_listed(object ob, string property, string flag) {
    return pointerp(ob->query(property)) && flag in ob->query(property);
}

// Puts it there, or takes it out.
protected void set_listed(object ob, string property, string flag, int is_on) {
    ob->set(property, (ob->query(property) || ({})) - ({ flag }) + (is_on ? ({ flag }) : ({})));
}

// Sets one entry of a property that is a mapping. 0 removes it.
protected void set_entry(object ob, string property, string key, int value) {
    mapping others = (ob->query(property) || ([])) - ([ key ]);
    ob->set(property, value ? others + ([ key: value ]) : others);
}

// The folder of the domain or the home to which a room belongs.
protected string area_of(object room) { return implode(explode(file_of(room), "/")[0..2], "/"); }

protected void create() {}

// Runs create() again. "update" calls this.
void refresh() {
    if (!is_root(previous_object())) return;
    checks = ([]);
    commands = ([]);
    for_livings = ({});
    create();
}
