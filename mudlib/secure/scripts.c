// Gives the lib's language daemons objects that have the rights of a script's owner, and no more.
//
// The owner is that of the script's file: "domain:NAME", "wizard:NAME", or else "nobody", also for a script in
// /secure or /daemons. A daemon must take the path from where it reads the script, never from its caller's word.
#pragma no_clone, no_inherit, no_shadow

#include <configuration.h>
#include <mudlib.h>

private mapping deputies = ([]);
private string cloning_for;

// For the master. The clone's uid is the owner's too, so that its call_outs share their ticks with no other owner's.
string query_clone_uid() { return cloning_for; }

string query_owner(string script) { return ":" in owner_of(script) ? owner_of(script) : "nobody"; }

// A clone of a program in /std or /languages that has the owner's rights from the end of its create() on. Anybody can
// call its public functions, so those that compile or store what they are given must check
// is_trusted(previous_object()).
object clone_for(string script, string program) {
    if (!is_trusted(previous_object())) raise_error("Only the lib may call this.\n");
    if (!regmatch(absolute_path(program), "^/(std|languages)/"))
        raise_error(program + " is not in /std or /languages.\n");
    cloning_for = query_owner(script);
    object clone = clone_object(absolute_path(program));
    configure_object(clone, OC_EUID, query_owner(script));
    return clone;
}

// The owner's clone of /std/npc/deputy, which reads scripts, compiles code and uses the store.
object query_deputy(string script) {
    if (!is_trusted(previous_object())) raise_error("Only the lib may call this.\n");
    return deputies[query_owner(script)] ||= clone_for(script, "/std/npc/deputy");
}
