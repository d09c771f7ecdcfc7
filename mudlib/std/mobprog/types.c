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
    // 0 if there is no >mobile.
    mapping properties;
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
    int steps;
    int was_too_deep;
};

struct run {
    object mob;
    // Who acts. It is the mob, but for the command of a "mob force".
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
