// The socials.c of an imported area. They work in the whole game, for the verbs that it does not have already.
#include <imported.h>

inherit BASE;

#define LINES_OF_A_SOCIAL 8

private mapping socials = ([]);

// The lines are for the actor and for others without a target; for the actor, others and the target with one; for a
// target that is not there; and for the actor and others when it is the actor. Any may be "", and the last left out.
// $n is the actor, and $e, $m and $s are he, him and his. $N, $E, $M and $S are the same for the target.
protected void add_social(string verb, string *lines) {
    socials[verb] = (lines + allocate(LINES_OF_A_SOCIAL, ""))[..LINES_OF_A_SOCIAL - 1];
}

// The verbs of its socials.
string *query_verbs() { return m_indices(socials); }

// The lines of one, or 0.
string *query_lines(string verb) { return copy(socials[verb]); }

protected void clear() {
    ::clear();
    socials = ([]);
}
