// Reads the triggers of a script, and its description of the mob.
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/lines";

#define BY_CHANCE  ({ "death", "delay", "entry", "fight", "grall", "greet", "kill", "random", "spawn", "surrender", \
                     "remove", "touch", "wear" })
#define BY_ARGUMENT ({ "act", "bribe", "command", "damtype", "drop", "event", "exall", "exit", "get", "give", "hpcnt", \
                      "schedule", "speech" })
#define OTHER_NAMES ([ "surr": "surrender", "rand": "random" ])
#define DIRECTIONS "north|east|south|west|up|down|northeast|northwest|southeast|southwest"

// From a line of >mobile to its property and the kind of its value.
#define FIELDS ([ \
    "short": P_SHORT; "text", "long": P_LONG; "text", "attack": P_ATTACK; "text", "level": P_LEVEL; "1..99", \
    "maxhp": P_MAX_HP; "1..1000000", "damroll": P_DAMAGE; "0..1000000", "armor": P_ARMOUR; "0..1000000", \
    "armour": P_ARMOUR; "0..1000000", "coins": P_COINS; "0..1000000", "sex": P_GENDER; "#" SEXES, \
    "damtype": P_DAMAGE_TYPE; "#" DAMAGE_TYPES, \
    "race": P_RACE; "name", "class": P_CLASS; "name", "alignment": P_ALIGNMENT; "-1000..1000", \
    "size": P_SIZE; "#tiny|small|medium|large|huge|giant", \
])
// The same for >object.
#define THING_FIELDS ([ \
    "short": P_SHORT; "text", "long": P_LONG; "text", "text": P_TEXT; "text", "level": P_LEVEL; "1..99", \
    "cost": P_VALUE; "0..1000000", "weight": P_WEIGHT; "0..1000000", "wear": P_SLOT; implode(EQUIPMENT_SLOTS, "|"), \
    "damroll": P_DAMAGE; "0..1000000", "armor": P_ARMOUR; "0..1000000", "armour": P_ARMOUR; "0..1000000", \
    "damtype": P_DAMAGE_TYPE; "#" DAMAGE_TYPES, \
])
#define THING_FLAGS ([ "glow": P_LIGHT, "nopurge": "nopurge", "notake": P_FIXED, "update_always": "update_always" ])

private int|string read_trigger_argument(string kind, string text) {
    string word = regreplace(text, "^([\"'])(.*)\\1$", "\\2", 0);
    if (is_rom && kind in BY_CHANCE + ({ "hpcnt" }) && is_number(word)) return max(0, min(101, to_int(word)));
    if (kind in BY_CHANCE) return word == "" ? 100 : read_number("0..100", word);
    if (!(kind in BY_ARGUMENT)) throw("There is no trigger " + quoted(kind) + ".");
    if (word == "" && kind in ({ "drop", "get", "give" })) return "all";
    if (trim(word) == "") throw("The trigger " + quoted(kind) + " needs an argument.");
    if (kind in ({ "act", "speech" })) return plain(colour_text(word));
    if (kind in ({ "command", "event" }))
        return regmatch(lower_case(word), "^[a-z]+( [a-z]+)*$") || throw("Expected a verb, such as \"rub\".");
    if (kind == "bribe") return read_number("0..1000000", word);
    if (kind == "hpcnt") return read_number("1..100", word);
    if (lower_case(word) == "all") return "all";
    if (kind == "schedule") return read_number("0..23", word);
    if (kind == "damtype") return choose("#" DAMAGE_TYPES, word);
    if (kind in ({ "drop", "get", "give" })) return read_kind(word, "obj");
    return is_number(word) ? choose("#" DIRECTIONS, word) : COMMANDS->full_form(word);
}

// Whether a trigger always fires when a later one of its kind would.
private int hides(struct trigger first, struct trigger later) {
    if (first.kind in BY_CHANCE) return first.argument == 100;
    if (first.kind in ({ "act", "speech" })) return first.argument in later.argument;
    if (first.kind == "bribe") return first.argument <= later.argument;
    if (first.kind == "hpcnt") return first.argument >= later.argument;
    return first.argument in ({ "all", later.argument });
}

// `source` is such as "greet 100", and `program` a file and a name.
protected void add_trigger(string source, int line, string *program) {
    string *parts = split_word(source);
    string kind = regreplace(lower_case(parts[0]), "_prog$", "", 0);
    kind = OTHER_NAMES[kind] || kind;
    int|string argument = read_trigger_argument(kind, parts[1]);
    struct trigger added = (<trigger> kind, argument, source, line, program[0], program[1]);
    foreach (struct trigger first: script.triggers[kind] || ({}))
        if (!is_rom && hides(first, added))
            throw("This never fires, since " + quoted(first.source) + " in line " + first.line + " comes first.");
    script.triggers[kind] = (script.triggers[kind] || ({})) + ({ added });
}

private void set_field(mapping fields, string field, string value) {
    string property = fields[field], kind = fields[field, 1];
    mapping properties = script.properties;
    if (field == "long" && properties[P_LONG]) properties[P_LONG] += " " + colour_text(value);
    else if (property in properties) throw(quoted(field) + " is set already.");
    else if (kind == "text") properties[property] = colour_text(value);
    else if (kind == "name") properties[property] = lower_case(value);
    else properties[property] = "|" in kind ? choose(kind, value) : read_number(kind, value);
}

// The field and the value of a line under a heading.
private string *read_field(string source, string heading, string *fields) {
    string *parts = split_word(source);
    string field = lower_case(parts[0]);
    if (!(field in fields))
        throw("Under " + heading + ", a line begins with " + list_of(sort_array(fields, #'>), "or") + ".");
    if (parts[1] == "") throw(quoted(field) + " needs a value.");
    return ({ field, parts[1] });
}

private void take_field(string *parts, int line);

// A line of >mobile.
protected void describe_mob(string source, int line) {
    take_field(read_field(source, ">mobile", m_indices(FIELDS) + ({ "addmprog", "flags", "gear", "name", "range" })), line);
}

// A line of >object.
protected void describe_thing(string source, int line) {
    string *parts = read_field(source, ">object", m_indices(THING_FIELDS) + ({ "addmprog", "flags", "name" }));
    if (parts[0] != "flags") return take_field(parts, line);
    foreach (string flag: words_of(parts[1]))
        script.properties[THING_FLAGS[choose("glow|nopurge|notake|update_always", flag)]] = 1;
}

private void take_field(string *parts, int line) {
    string field = parts[0];
    string *words = words_of(parts[1]);
    switch (field) {
    case "addmprog":
        return add_trigger(split_word(parts[1])[1], line, resolve_program(words[0], line));
    case "flags":
        foreach (string flag: map(words, (: choose(ACT_FLAGS, $1) :)))
            script.properties[flag] = flag == P_WIMPY ? WIMPY_PERCENTAGE : 1;
        break;
    case "gear":
        script.gear += map(words, (: resolve_file($1, "obj") :));
        break;
    case "range":
        script.range += map(words, (: resolve_file($1, "room") :));
        break;
    case "name":
        script.properties[P_IDS] = (script.properties[P_IDS] || ({})) + words_of(lower_case(parts[1]));
        break;
    default:
        set_field(script.is_thing ? THING_FIELDS : FIELDS, field, parts[1]);
    }
}
