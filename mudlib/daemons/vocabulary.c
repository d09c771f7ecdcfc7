// What players of other games type, and what it means here. This is all data: to teach the game a word, add it and
// "update" the file. A command, a social, an exit or an action of the same name always comes first.
#pragma no_clone

#include <mudlib.h>

// From a command to other words for it. An entry does nothing if the player has no such command.
mapping query_synonyms() {
    return ([
        "affects":     "buffs",
        "afk":         "away idle inactive",
        "alias":       "nick nicks aliases",
        "ask":         "greet speak consult",
        "balance":     "bank account",
        "board":       "note notes",
        "boards":      "motd changes",
        "buy":         "purchase",
        "channels":    "chan chanlist channel comlist allcom addcom delcom deaf quiet gag",
        "chat":        "gossip ooc pub public auction music grats quote",
        "choose":      "class classes race races",
        "close":       "shut",
        "colour":      "ansi colours colors palette",
        "compare":     "judge",
        "ctell":       "clantalk ct",
        "describe":    "desc description setdesc",
        "drop":        "discard",
        "eat":         "taste sip",
        "emote":       "pose pmote smote me act",
        "equipment":   "gear worn",
        "extinguish":  "douse snuff",
        "finger":      "whois biography",
        "flee":        "escape retreat",
        "get":         "grab",
        "give":        "hand offer pay",
        "go":          "walk move crawl",
        "group":       "party team",
        "gtell":       "gt gsay ptell",
        "help":        "commands info faq wizhelp manual",
        "idea":        "suggest feedback",
        "ignore":      "earmuff block annoyblock",
        "ignore off":  "unignore unmuff unblock",
        "inventory":   "items",
        "kill":        "hit fight strike target",
        "list":        "browse shop wares",
        "locate":      "i3locate",
        "look":        "exa glance inspect peer view",
        "mail":        "email letters",
        "map":         "minimap",
        "muds":        "mudlist rwho",
        "newbie":      "question",
        "prompt":      "sline",
        "pronouns":    "gender sex",
        "put":         "insert stow",
        "quests":      "journal tasks hint hints",
        "remove":      "unequip doff sheathe",
        "run":         "speedwalk",
        "score":       "stats status worth hp health money gold coins purse level xp exp body whoami attributes",
        "screen":      "scroll width lines terminal",
        "skills":      "spells abilities",
        "smell":       "sniff",
        "socials":     "emotes feelings souls adverbs",
        "shout":       "yell scream",
        "tell":        "page msg",
        "time":        "date",
        "touch":       "feel",
        "train":       "gain",
        "zap":         "brandish",
        "value":       "appraise price",
        "version":     "about uptime mudinfo credits",
        "wear":        "don equip hold",
        "who":         "users count wizlist players doing",
        "brief off":   "verbose",
        "help start":  "story tutorial",
        "help typing": "history",
        "get all from corpse": "loot",

        "eval":        "py",
        "goto":        "teleport tel",
        "invis":       "wizinvis incognito",
        "invis off":   "vis",
        "trans":       "transfer",
        "wall":        "gecho broadcast",
        "wiz":         "immtalk wiznet cre",
    ]);
}

// The same for a sign that begins a line.
mapping query_signs() { return ([ "\"": "say", ",": "emote", ".": "chat", ";": "gtell", "/": "recall" ]); }

// From some words to the answer that each gets.
mapping query_answers() {
    return ([
        "logout logoff exit rent camp qq": "To leave the game, type \"quit\". All that you carry is kept.",
        "passwd": "To change your password, type \"password\".",
        "delete suicide retire chardelete": "A character cannot be deleted. An admin can lock one with a ban.",
        "charcreate ic su": "A login has one character. For another, \"quit\" and give a new name.",
        "autolist autoall auto config option options toggle settings env customize style mode":
            "Your choices are \"brief\", \"prompt\", \"colour\", \"screen\", \"wimpy\", \"channels\" and \"alias\".",
        "autoloot autogold": "Nothing is picked up for you, but \"loot\" empties a corpse.",
        "autoexit combine compact telnetga reprompt keepalive biff": "The game sees to that by itself.",
        "autoassist autosplit befriend lead": "See \"help group\". To join a friend's fight, \"assist\".",
        "nofollow noloot nosummon": "There is no such switch. See \"help follow\" and \"help ignore\".",
        "autosac sacrifice sac junk donate bury destroy":
            "\"sell\" what a shop will have, and \"drop\" the rest. What lies about is cleared away in time.",
        "murder pk": "\"kill\" begins a fight and \"flee\" ends it. See \"help combat\".",
        "backstab bs bash berserk dirt disarm kick rescue trip hide sneak steal envenom visible dispel":
            "That would take a skill. \"skills\" lists those that you have and can learn.",
        "groups advance": "Levels come by themselves. See \"skills\", and ask a trainer.",
        "heal cure": "Wounds heal with time, and faster with food and rest.",
        "outfit": "Nobody hands out gear. \"list\" shows what a shop sells.",
        "zones": "\"map\" shows what is near, and \"quests\" where to go next.",
        "home": "\"recall\" takes you back to safety.",
        "rules policy": "Be decent to the others. If somebody is not, \"ignore\" them and \"tell\" one of the staff.",
        "access": "\"finger\" with your name shows your rank.",
        "pick": "To take something, \"pick up\" or \"get\" it. To open a lock, \"unlock\" it with its key.",
        "enter leave climb swim fly jump mount dismount ride descend in out":
            "You see no way to do that here. \"exits\" lists the ways out.",
        "push pull press turn ring shake rub tie untie wind lift activate deactivate apply install uninstall":
            "Nothing here answers to that. \"look at\" things for a hint.",
        "fill pour empty": "Drinks come full, and are not refilled. To empty a bag, \"get all from\" it.",
        "throw shoot fire unload": "Fights are at close quarters: \"wield\" a weapon, and \"kill\".",
        "dig": "To find what is hidden, \"search\".",
        "repair craft salvage skin cook bait fish smoke poison play roll pray": "There is no call for that here.",
        "weigh": "\"score\" shows your load, and \"compare\" tells two things apart.",
        "converse": "Begin a line with ' to say it.",
        "languages": "Everybody here speaks the same tongue.",
        "write": "\"mail\" writes a letter, and \"post\" a note on a board.",
        "hi hello": "To greet those who are here, \"say hello\" or \"wave\". \"talk to\" somebody for an answer.",
        "yes no y": "Nobody is waiting for an answer. To speak, \"say\" it.",
        "xyzzy plugh": "A gull looks at you with pity.",
    ]);
}

// The same for the staff, who get these first.
mapping query_staff_answers() {
    return ([
        "boot disconnect": "\"kick NAME REASON\" throws a player out.",
        "freeze nochannels noemote noshout notell": "\"mute\" silences a player.",
        "deny permban allow pardon": "See \"help ban\" and \"help unban\".",
        "reboot copyover reload reset": "\"update\" recompiles a file. An admin has \"restart\" and \"shutdown\".",
        "trust perm": "An admin has \"promote\", \"demote\" and \"grant\".",
        "tunnel link redit medit oedit aedit mpedit create spawn": "See \"help dig\" and \"help building\".",
        "slay destruct": "\"dest\" removes an object.",
        "set restore peace echo emit at": "Use \"call\" or \"eval\" for that.",
        "people sockets mwhere owhere": "\"where\" shows where everybody is, and \"stat\" all about one object.",
        "log": "\"stafflog\" shows what the staff have done, and \"errors\" what has gone wrong.",
    ]);
}

// If an abbreviation fits several commands, it means the first of these. Otherwise the player is asked.
string *query_favourites() {
    return words_of("north east south west up down look get inventory kill cast tell say score exits equipment "
        "help buy list open close put rest reply remove wield wear who follow group flee drop chat consider affects");
}

// These must be typed in full, as must all the staff's commands but the harmless ones.
string *query_weighty() {
    return words_of("quit password claim unalias alias marry divorce clan choose recall train");
}

string *query_harmless_tools() { return words_of("cat clone errors goto grep home load man more stat tail update"); }

// These must be typed in full when they are for "all".
string *query_parting() { return words_of("drop give sell put split deposit store eat drink quaff"); }

// What follows these is text, in which ";" is just a sign. So it is after a command that calls set_takes_text(), and
// after a private one unless that is among the plain ones.
string *query_wordy() { return words_of("say emote clan title order"); }

string *query_plain() {
    return words_of("brief cd channels clone colour dest effects goto ignore invis load pronouns screen trans unalias "
        "update wimpy");
}
