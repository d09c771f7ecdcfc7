// Groups, pets, clans, the bank, the weather and the map. mudlib.h leaves it out, since builders have macros of such
// names. Each of the files has a page: "man groups", "man portal".
#ifndef SOCIETY_H
#define SOCIETY_H

// What to inherit.
#define BANK      "/std/bank"
#define CLIMATE   "/std/climate"
#define CLOSABLE  "/std/closable"
#define FOUNTAIN  "/std/fountain"
#define FURNITURE "/std/furniture"
#define PET_SHOP  "/std/pet_shop"
#define PORTAL    "/std/portal"

// Objects of which there is one.
#define ATLAS         "/daemons/atlas"
#define CALENDAR      "/daemons/calendar"
#define GROUPS        "/daemons/groups"
#define SOCIETY       "/daemons/society"
#define USUAL_CLIMATE "/daemons/weather"
#define CLANS         "/secure/clans"
#define MARRIAGES     "/secure/marriages"
#define PETS          "/secure/pets"
#define QUEST_LOG     "/secure/quest_log"
#define VAULT         "/secure/vault"

// Rooms.
#define P_COORDINATES "coordinates" // int *: ({ east, north, up }); without it the room is placed by its exits
#define P_ROOM_FLAGS  "room_flags"  // string *: see set_room_flag()
#define P_CLIMATE     "climate"     // string: the file whose weather a room has; see set_climate()
#define P_RECALL_ROOM "recall_room" // string: where "recall" leads from here, if not to START_ROOM

// Rooms and furniture.
#define P_HEALTH_RATE "health_rate" // int: how fast health and movement come back there, in percent; 0 is 100
#define P_MANA_RATE   "mana_rate"   // int: the same for mana

// Furniture.
#define P_SEATS       "seats"       // int: how many fit on furniture; 0 is 1
#define P_POSTURES    "postures"    // string *: which of "standing", "sitting", "resting" and "sleeping" it is for
#define P_PREPOSITION "preposition" // string: whether one is "on", "in" or "at" it; 0 is "on"

// Containers and portals.
#define P_MOST_ITEMS  "most_items"  // int: how many things fit in a container; 0 is 20
#define P_DESTINATION "destination" // string: the file of the room to which a portal leads
#define P_PASSAGES    "passages"    // int: how often a portal can still be used; 0 for ever

// Fountains.
#define P_LIQUID      "liquid"      // string: what one drinks from a fountain; 0 is "water"

#define SKY_DRY       0
#define SKY_CLOUDLESS 1
#define SKY_CLOUDY    2
#define SKY_RAIN      3
#define SKY_STORM     4

#define WIND_STILL  0
#define WIND_LIGHT  1
#define WIND_BREEZE 2
#define WIND_STRONG 3
#define WIND_GALE   4

// Ranks in a clan. A recruit cannot take from the clan's money and things.
#define CLAN_RECRUIT 1
#define CLAN_MEMBER  2
#define CLAN_OFFICER 3
#define CLAN_LEADER  4
#define CLAN_RANKS   ({ "stranger", "recruit", "member", "officer", "leader" })

// The states of an entry in the quest log. 0 is no entry.
#define ENTRY_ACTIVE 1
#define ENTRY_DONE   2

#endif
