// For a SCRIPT: "with (WHO) STATEMENT" runs the statement with `me` standing for another, and not at all if there is
// none. WHO is an object, an NPC's name or id, "@" and a player's name, or an array of those to take in turn.
//
//   with ("anstey") me->speak("Who is there?");
//   with (players()) { me->set_flag("player.warned", 1); }
//
// Only the statement's own `me` changes, so it may sleep, break or return. The rights stay the script's. One within
// another works, but the compiler warns of a shadowed variable.
#ifndef WITH_H
#define WITH_H

// The array is made first, while `me` is still the outer one.
#define with(who) \
    for (object *with_all = find_for_with(who); with_all; with_all = 0) foreach (object me: with_all) if (!me) {} else

#endif
