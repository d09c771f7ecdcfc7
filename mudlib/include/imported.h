// For areas that "mudlark import" has brought from ROM or Merc, and for new ones in their style. See "man areas".
#ifndef IMPORTED_H
#define IMPORTED_H

#include "/include/character.h"
#include "/include/mudlib.h"
#include "/include/society.h"

// What to inherit.
#define AREA_CONTAINER "/std/imported/container"
#define AREA_HELPS     "/std/imported/helps"
#define AREA_MOBILE    "/std/imported/mobile"
#define AREA_PET_SHOP  "/std/imported/pet_shop"
#define AREA_ROOM      "/std/imported/room"
#define AREA_SOCIALS   "/std/imported/socials"

#define AREAS "/daemons/areas"

// The file that has a number, or 0. It is sought in this area, then in this domain, then in all.
#define ROOM_FILE(number)   AREAS->find_file("rooms", number, load_name())
#define MOBILE_FILE(number) AREAS->find_file("npcs", number, load_name())
#define ITEM_FILE(number)   AREAS->find_file("items", number, load_name())

#define P_SCENE "scene" // string: the line that shows a thing or a monster in an AREA_ROOM; "" for none
#define P_KIND  "kind"  // string: a thing's type in its area file, by which shops decide what they buy

#endif
