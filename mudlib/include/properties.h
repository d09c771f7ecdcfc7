// The names of the standard properties, for set() and query(). An object may also have its own.
#ifndef PROPERTIES_H
#define PROPERTIES_H

// Everything.
#define P_SHORT    "short"    // string: "a dented lantern", or the title of a room
#define P_LONG     "long"     // string: what looking at it shows
#define P_SOUND    "sound"    // string: what listening to it shows
#define P_SMELL    "smell"    // string: what smelling it shows
#define P_SET_DETAILS  "set_details" // mapping: from a name to a text, beside those of add_detail()
#define P_LIGHT    "light"    // int: true while it gives light

// Rooms.
#define P_DARK     "dark"     // int: true if one needs a light to see
#define P_PEACEFUL "peaceful" // int: true if nobody can fight here
#define P_EFFECT   "effect"   // string: the file of a particle effect that plays here, such as rain
#define P_TERRAIN  "terrain"  // string: for the maps of clients

// Rooms, as the map flags of Athena-style scripts set them.
#define P_PVP        "pvp"        // int: true if players can attack each other here
#define P_NO_PENALTY "no_penalty" // int: true if dying here costs nothing
#define P_NO_XP      "no_xp"      // int: true if killing here brings no experience
#define P_XP_RATE    "xp_rate"    // int: the percentage of the usual experience that killing here brings; 0 is 100
#define P_NO_SAVE    "no_save"    // int: true if a player who quits here comes back at the save point

// Things.
#define P_IDS      "ids"      // string *: what players may call it, beside the words of P_SHORT
#define P_PLURAL   "plural"   // string: "courts martial", if the plural of P_SHORT is not a regular one
#define P_WEIGHT   "weight"   // int: in pounds
#define P_VALUE    "value"    // int: its price in pence; shops do not buy what has none
#define P_FIXED    "fixed"    // int: true if nobody can pick it up
#define P_TEXT     "text"     // string: what reading it shows
#define P_CAPACITY "capacity" // int: the weight that a container or living can hold
#define P_DAMAGE   "damage"   // int: what a weapon, or a monster's teeth, add to a blow
#define P_ARMOUR   "armour"   // int: what armour, or a monster's hide, takes off a blow at most
#define P_SLOT     "slot"     // string: where it is worn; one thing fits in each slot
#define P_HEALING  "healing"  // int: the health that food gives
#define P_GROUP    "group"    // string: the group of notes that a board shows

// Things that code makes again whenever they are needed.
#define P_TRANSIENT "transient" // int: true if it is not saved

// Weapons, and monsters that have none.
#define P_DAMAGE_TYPE "damage_type" // string: "slash", "pierce", "fire" or the like; "bash" if it is not set

// Livings.
#define P_GENDER     "gender"     // string: "male", "female", "none", "plural" or "spivak", for its pronouns
#define P_LEVEL      "level"      // int: from 1
#define P_XP         "xp"         // int: experience towards the next level
#define P_HP         "hp"         // int: health
#define P_MAX_HP     "max_hp"     // int: follows from the level unless it is set
#define P_COINS      "coins"      // int: pence in the purse, or in a heap of coins
#define P_WIMPY      "wimpy"      // int: it flees when its health is below this percentage
#define P_ATTACK     "attack"     // string: how it hits without a weapon, as "bites"
#define P_AGGRESSIVE "aggressive" // int: true if a monster attacks players on sight
#define P_HARMLESS   "harmless"   // int: true if nobody can attack it
#define P_RESIDENT   "resident"   // int: true if its room must stay loaded while it is there
#define P_SPELLS     "spells"     // string *: the files of the spells that a player has learnt
#define P_SAVE_POINT "save_point" // string: the room where a player wakes after death, if not RECOVERY_ROOM
#define P_QUESTS     "quests"     // mapping: from the file of a quest to a player's stage in it

// What a living is and can do. /include/character.h has the constants, and "man rules" the tables.
#define P_RACE        "race"            // string: such as "human"; one that the rules lack is only a name
#define P_CLASS       "class"           // string: such as "warrior"; nothing to do with the classes of scripts
#define P_ATTRIBUTES  "base_attributes" // mapping: from "str", "int", "wis", "dex" or "con" to its value, if not 13
#define P_SIZE        "size"            // string: one of SIZES, if not that of its race
#define P_ALIGNMENT   "alignment"       // int: from -1000, which is evil, to 1000
#define P_TITLE       "player_title"    // string: what follows a player's name
#define P_PRETITLE    "pretitle"        // string: what goes before it
#define P_MANA        "mana"            // int: what spells use up; it comes back with time
#define P_MAX_MANA    "max_mana"        // int: follows from the level unless it is set
#define P_MOVE        "move"            // int: what walking and skills use up; it comes back with time
#define P_MAX_MOVE    "max_move"        // int: follows from the level unless it is set
#define P_POSITION    "position"        // string: "standing", "sitting", "resting" or "sleeping"
#define P_SKILLS      "known_skills"    // mapping: from a skill or a spell to a percentage; see set_skill()
#define P_PRACTICES   "practices"       // int: lessons in skills that a player has yet to take
#define P_TRAINS      "trains"          // int: points that a player has yet to put into attributes
#define P_AFFECTS     "timed_affects"   // mapping: the affects that wear off; see add_affect()
#define P_TACTICS     "tactics"         // string *: skills and spells that a monster uses now and then in a fight
#define P_TEACHES     "teaches_classes" // string *: the classes that a monster trains, or ({ "all" })
#define P_XP_VALUE    "xp_value"        // int: what killing a monster brings, if not 10 times its level squared

// Livings, and what they wear or wield.
#define P_MODIFIERS   "modifiers"       // mapping: such as ([ "str": 1, "hit": 5 ]); see query_modifier()
#define P_RESISTANCES "resistances"     // mapping: from a kind of damage to the percentage that it takes off
#define P_INNATE      "innate_affects"  // string *: affects that do not wear off

// Equipment, food and magical things.
#define P_MIN_LEVEL   "min_level"       // int: the level that it takes to use it
#define P_CURSED      "is_cursed"       // int: true if "remove" cannot take it off
#define P_CASTS       "casts"           // string *: the spells in it, which are as strong as its P_LEVEL
#define P_CHARGES     "charges_left"    // int: how often it can be used, or ENDLESS
#define P_ALCOHOL     "alcohol"         // int: how much more drunk it makes

// Rooms, and things with a lock.
#define P_PICKABLE    "pickable"        // int: true if a thief can pick its locks; or the directions of those doors

#endif
