// What the parts of the mobprog language share.
#ifndef MOBPROG_H
#define MOBPROG_H

#include <mudlib.h>

#define COMPILER "/languages/mobprog/compiler"
#define RUNNER   "/languages/mobprog/runner"

// The checks and commands that every script has.
#define STANDARD_WORDS "/std/mobprog/words/*.c"

#define SECONDS_PER_PULSE 4
#define SECONDS_PER_HOUR  60
#define GAME_HOUR         (time() / SECONDS_PER_HOUR % 24)
#define GAME_DAY          (time() / SECONDS_PER_HOUR / 24 % 7)

// Words to choose from, as signatures write them. Where a number may stand for one, it is its place in the list.
#define ACT_FLAGS        "aggressive|harmless|nopurge|sentinel|update_always|wimpy"
#define SEXES        "none/neutral|male|female||plural|spivak"
#define DAMAGE_TYPES "none|bash|pierce|slash|fire|cold|electric|acid|poison|negative|holy|energy|mental|draining|" \
                     "water|light|other|harm|charm|sound|wood|silver|iron|wind|earth|dark"

// The P_WIMPY that the flag "wimpy" stands for.
#define WIMPY_PERCENTAGE 20

#endif
