// Where the objects are that read what players type, carry what they say, and keep order.
#ifndef HABITS_H
#define HABITS_H

#define HABITS     "/daemons/habits"
#define SPEECH     "/daemons/speech"
#define VOCABULARY "/daemons/vocabulary"
#define REPORTS    "/secure/reports"
#define STAFF      "/secure/staff"

// What one line may set off.
#define MOST_COMMANDS_A_LINE 40
// Typed at any question of the game's, this drops it.
#define WAY_OUT "~q"

#endif
