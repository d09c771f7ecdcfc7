// Every file includes this: it switches the type checks on, and says where things are.
#ifndef MUDLIB_H
#define MUDLIB_H

#pragma strong_types, rtt_checks

#include "/include/properties.h"

// mudlark.toml can set this.
#ifndef MUD_NAME
#define MUD_NAME "Mudlark"
#endif

// mudlark.toml sets this to 1 when it gives intermud a port.
#ifndef HAS_INTERMUD
#define HAS_INTERMUD 0
#endif
#define NO_MUDS     "This game is not linked to any other."
#define NO_SUCH_MUD "No game of that name is linked to this one. See \"muds\"."

// Change these to open the game somewhere else.
#define START_ROOM    "/domains/estuary/town/quay"
#define RECOVERY_ROOM "/domains/estuary/town/chapel"

// What to inherit. Each has a page: "man room".
#define ARMOUR    "/std/armour"
#define BASE      "/std/base"
#define BOARD     "/std/board"
#define COMMAND   "/std/command"
#define CONTAINER "/std/container"
#define EMITTER   "/std/emitter"
#define FOOD      "/std/food"
#define LAMP      "/std/lamp"
#define LIVING    "/std/living"
#define MOBPROG   "/std/mobprog"
#define MONSTER   "/std/monster"
#define NPC       "/std/npc"
#define QUEST     "/std/quest"
#define ROOM      "/std/room"
#define SCRIPT    "/std/script"
#define SHOP      "/std/shop"
#define SPELL     "/std/spell"
#define TEST      "/std/test"
#define THING     "/std/thing"
#define TOOL      "/std/tool"
#define WEAPON    "/std/weapon"
#define WORKROOM  "/std/workroom"

#define MOBPROG_WORDS "/std/mobprog_words"
#define SCRIPTED      "/std/scripted"

#define COINS  "/std/coins"
#define CORPSE "/std/corpse"
#define LIMBO  "/std/limbo"
#define PLAYER "/std/player"

#define DATABASE_NPC "/std/database_npc"

// Objects of which there is one.
#define ATHENA     "/daemons/athena"
#define CHANNELS   "/daemons/channels"
#define COMMANDS   "/daemons/commands"
#define EDITOR     "/daemons/editor"
#define MANUAL     "/daemons/manual"
#define MOBPROGS   "/daemons/mobprogs"
#define PACKETS    "/daemons/packets"
#define SOCIALS    "/daemons/socials"
#define ACCOUNTS   "/secure/accounts"
#define ADMIN      "/secure/admin"
#define BOARDS     "/secure/boards"
#define CHARACTERS "/secure/characters"
#define ERRORS     "/secure/errors"
#define FLAGS      "/secure/flags"
#define GUESSES    "/secure/guesses"
#define INTERMUD   "/secure/intermud"
#define LOGIN      "/secure/login"
#define MAIL       "/secure/mail"
#define NPCS       "/secure/npcs"
#define PURGER     "/secure/purger"
#define RELOADER   "/secure/reloader"
#define SCRIPTS    "/secure/scripts"
#define SFTP       "/secure/sftp"
#define SIGN_UPS   "/secure/sign_ups"

#define RANK_PLAYER 0
#define RANK_WIZARD 1
#define RANK_ADMIN  2
#define RANK_NAMES  ({ "player", "wizard", "admin" })

// The stage of a quest that is finished.
#define QUEST_DONE (-1)

// When an NPC gets the event "tick".
#define TICK_NEVER        0
#define TICK_NEAR_PLAYERS 1
#define TICK_ALWAYS       2

// The states of a door.
#define DOOR_OPEN   0
#define DOOR_CLOSED 1
#define DOOR_LOCKED 2

#endif
