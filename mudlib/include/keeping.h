// For the code that saves characters and rooms. mudlib.h leaves it out, since builders have macros of such names.
#ifndef KEEPING_H
#define KEEPING_H

#define PACKER "/std/packer"
#define ROOMS  "/secure/rooms"

// The most that a room or a character holds, with what is in its containers, and how many may lie in one another.
#define MOST_THINGS     500
#define DEEPEST_NESTING 10

// A reset takes what has lain on a floor for so long, and the oldest beyond so many.
#define SECONDS_OF_LITTER 86400
#define MOST_LITTER       100

// What has happened to a part of a holder, for mark_changed(): it has changed within or been put back by the packer,
// come from elsewhere, come as a new clone, or left.
#define CHANGE_WITHIN 0
#define CHANGE_CAME   1
#define CHANGE_MADE   2
#define CHANGE_LEFT   3

// How a room stands to its record.
#define ROOM_CREATING  1
#define ROOM_KEPT      2
#define ROOM_ABANDONED 3

#endif
