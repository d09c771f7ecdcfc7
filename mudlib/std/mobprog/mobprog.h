// What the parts of the mobprog language share.
#ifndef MOBPROG_H
#define MOBPROG_H

#include <character.h>
#include <mudlib.h>
#include <society.h>

#define COMPILER "/languages/mobprog/compiler"
#define RUNNER   "/languages/mobprog/runner"
// What a file with ">object" is cloned from.
#define PROG_THING "/std/mobprog/thing"

// The checks and commands that every script has.
#define STANDARD_WORDS "/std/mobprog/words/*.c"

#define SECONDS_PER_PULSE 4
#define GAME_HOUR         (CALENDAR->query_hour())
#define GAME_DAY          (CALENDAR->query_day())
#define SECONDS_TO_HOUR   (CALENDAR->seconds_until((GAME_HOUR + 1) % 24))
#define SECONDS_PER_HOUR  60

// Words to choose from, as signatures write them. Where a number may stand for one, it is its place in the list.
#define ACT_FLAGS        "aggressive|harmless|nopurge|sentinel|update_always|wimpy"
#define SEXES        "none/neutral|male|female||plural|spivak"
#define DAMAGE_TYPES "none|bash|pierce|slash|fire|cold|electric/lightning/electricity|acid|poison|negative|holy|energy|" \
                     "mental|draining/disease|water/drowning|light|other|harm|charm|sound|wood|silver|iron|wind|earth|dark"

#define ELEMENTS     "none|water|moon|wood||wind|earth|fire"

// The triggers that each kind of owner has.
#define COMMON_TRIGGERS "delay exall exit fight grall greet random schedule speech "
#define MOB_TRIGGERS    COMMON_TRIGGERS "act bribe damtype death entry give hpcnt kill spawn surrender"
#define THING_TRIGGERS  COMMON_TRIGGERS "command drop event get give remove touch wear"
#define ROOM_TRIGGERS   COMMON_TRIGGERS "command death drop get kill"

// Properties that only scripts look at.
#define P_ACT_FLAGS    "act_flags"    // string *: a mob's flags, beside ACT_FLAGS
#define P_OFF_FLAGS    "off_flags"    // string *: the same for its ways of fighting, beside its skills
#define P_EXTRA_FLAGS  "extra_flags"  // string *: a thing's flags
#define P_ITEM_TYPE    "kind"         // string: ROM's type of a thing, such as "key"
#define P_WEAR         "wear_and_tear" // int: by how much a thing's condition is below 100
#define P_ROOM_AFFECTS "room_affects" // mapping: from an affect of a room to the time when it ends

// The P_WIMPY that the flag "wimpy" stands for.
#define WIMPY_PERCENTAGE 20

#endif
