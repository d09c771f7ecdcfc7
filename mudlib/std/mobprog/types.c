// Scripts as the compiler makes them, and runs of their programs.
#include "mobprog.h"

// One line of a program.
struct step {
    string file;
    int line;
    string source;
    // Where its check or command is defined.
    string library;
    string handler;
    // The arguments without which the line does nothing, from their place to the word in the script.
    mapping needed;
    // For a check that compares: #'< or the like.
    closure relation;
    // Whether a thing or a room cannot run it.
    int needs_living;
};

struct trigger {
    string kind;
    // A number, a phrase, a direction, a name or a file; or "all".
    int|string argument;
    string source;
    int line;
    // It runs the program of this name in this file.
    string file;
    string program;
};

struct vnum_range {
    // "room", "mob", "obj" or "prog"; or "" for all.
    string sort;
    int first;
    int last;
    // The file's name, on both sides of the number.
    string before;
    string after;
};

// A vnums.txt.
struct numbering {
    // From "3001" or "room3001" to a file, and from a file to its number.
    mapping files;
    mapping numbers;
    struct vnum_range *ranges;
    string syntax;
    mixed **errors;
};

struct script {
    string file;
    // From a kind to its triggers, in the order of the file.
    mapping triggers;
    // From a name to a closure that takes a run. A file without headings has one program, named "".
    mapping programs;
    // 0 if there is no >mobile or >object.
    mapping properties;
    int is_thing;
    // Whether its vnums.txt says "syntax rom".
    int is_rom;
    string *gear;
    string *range;
    // Whether any line says "mob remember".
    int remembers;
    // From each other script that it needs to the first line that calls it, or to 0 if it is only loaded as a mob.
    mapping imports;
    // Each is ({ file, line, column, message }).
    mixed **errors;
};

// All the programs that one event sets off, directly or through each other.
struct chain {
    object origin;
    // The player of an "event" trigger.
    object user;
    int steps;
    int was_too_deep;
};

struct run {
    // Whose script it is: a mob, a thing or a room.
    object mob;
    // In an "event" trigger the player, who is then $i.
    object user;
    // Who acts. It is $i, but for the command of a "mob force".
    object self;
    // Whether it is a player under "mob force", who does only what players can.
    int is_restricted;
    object actor;
    object other;
    object item;
    object other_item;
    object chosen;
    // The pence of a bribe.
    int amount;
    int permits_exit;
    int is_traced;
    int depth;
    struct chain chain;
    struct step step;
};

// What stands in for an object's vnum: the file that it was made from, without ".c".
protected string file_of(object ob) { return explode(object_name(ob), "#")[0]; }

// The room in which a mob or a thing is, also if that is carried; a room itself; or 0.
protected object place_of(object ob) {
    if (living(ob)) return environment(ob);
    while (ob && !function_exists("query_exits", ob)) ob = environment(ob);
    return ob;
}

// Where the line of a run takes place.
protected object here(struct run run) { return place_of(run.self); }

// Whose counter, delay and memory a line means by `who`. A player who uses a thing has those of the thing.
protected object mind_of(struct run run, object who) { return who && who == run.user ? run.mob : who; }

// Whether a living, a thing or a room can make somebody out.
protected int makes_out(object viewer, object seen) {
    if (!living(viewer)) return place_of(viewer) && place_of(viewer)->is_lit() && !seen->is_hidden_from(0);
    return viewer->can_see() && !(living(seen) && seen->is_hidden_from(viewer));
}

// The master of a pet or a charmed monster, or 0.
protected object master_of(object who) { return who && find_object(GROUPS) && GROUPS->query_master(who); }

// Those of a living's group who are in its room, in the order of the room. It is among them itself.
protected object *group_here(object who) {
    if (!environment(who) || !find_object(GROUPS)) return ({ who });
    return all_inventory(environment(who)) & GROUPS->query_group_here(who);
}

// The vnum of a file, or 0.
protected int vnum_of(struct numbering *tables, string file) {
    foreach (struct numbering table: file ? tables : ({})) {
        if (table.numbers[file]) return table.numbers[file];
        foreach (struct vnum_range range: table.ranges) {
            int number = to_int(file[sizeof(range.before)..]);
            if (number >= range.first && number <= range.last && file == range.before + number + range.after)
                return number;
        }
    }
    return 0;
}

// Whether an object answers to a name, or was made from a file.
protected int matches(object ob, string kind) { return kind[0] == '/' ? file_of(ob) == kind : !!ob->id(kind); }

// The place of a word among choices such as "none/neutral|male", or -1.
protected int place_among(string choices, string word) {
    string *names = explode(choices, "|");
    foreach (int place: sizeof(names))
        if (word != "" && word in explode(names[place], "/")) return place;
    return -1;
}

// The first name of the choice in that place, or "".
protected string choice_at(string choices, int place) {
    return place < 0 ? "" : explode(implode(explode(choices, "|")[place..place], ""), "/")[0];
}

// Text as triggers compare it: in lower case, and without colours.
protected string plain(string text) { return lower_case(uncoloured(text)); }

// A living's P_GENDER. A player who has not chosen is "plural".
protected string gender_of(object who) { return who->query(P_GENDER) || (is_player(who) ? "plural" : "none"); }

// The errors of the script's triggers that a "mob", a "thing" or a "room" does not have.
protected mixed **find_strange_triggers(struct script script, string owner) {
    string *kinds = words_of(owner == "mob" ? MOB_TRIGGERS : owner == "thing" ? THING_TRIGGERS : ROOM_TRIGGERS);
    return map(m_values(script.triggers - mkmapping(kinds)),
        (: ({ script.file, $1[0].line, 0, "A " + owner + " has no trigger \"" + $1[0].kind + "\"." }) :));
}
