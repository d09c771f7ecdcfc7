// Makes NPCs, functions, spawns and map flags of a file's top-level commands. Nothing here changes the game.
#include <mudlib.h>
#include "limits.h"

virtual inherit "/languages/athena/compiler";
virtual inherit "/languages/athena/entries";
virtual inherit "/languages/athena/rooms";

// What is being read.
private struct unit unit;
private struct glossary glossary;
private struct entry entry;

// As faults, with a 1 at their end. The file still loads.
protected mixed **warnings = ({});

private mixed refuse(string message) { throw(({ message })); }

private void warn(string message) {
    if (sizeof(warnings) < MOST_FAULTS) warnings += ({ ({ unit.file, entry.line, 0, message, 1 }) });
}

private int number(string word) {
    mixed *value = number_from(word) || constant_named(glossary, word);
    return value && intp(value[0]) ? value[0] : refuse("Expected a number, not \"" + word + "\".");
}

private string file_named(string kind, string word) {
    mixed id = kind != "map" && number_from(word) ? number(word) : trim(word, 3, "\"");
    return find_file(glossary, kind, id) || refuse(lack_of(kind, id));
}

// Checks how many values there are, and gives them with "0" for those that are left out.
private string *values(int least, int most, string form) {
    string *given = entry.values;
    while (entry.code && sizeof(given) && given[<1] == "") given = given[..<2];
    if (sizeof(given) < least || sizeof(given) > most) refuse("Expected " + form + " after the name.");
    return given + ({ "0" }) * min(8, most - sizeof(given));
}

private string read_room(int may_float) {
    string *parts = map(explode(entry.place, ","), #'trim);
    if (parts[0] == "-") return may_float ? 0 : refuse("A " + entry.kind + " needs a map.");
    // A room has no coordinates.
    foreach (string coordinate: parts[1..]) number(coordinate);
    string room = file_named("map", parts[0]);
    if (strstr(room, realm.folder + "/") && !master()->may_write(geteuid(), room))
        refuse(room + " is not yours to put anything into.");
    return room;
}

private string shortened(string name) {
    if (sizeof(name) > LONGEST_NAME) warn("The name " + name + " is cut to " + LONGEST_NAME + " characters.");
    return name[..LONGEST_NAME - 1];
}

private struct script new_script(string kind) {
    return (<script> kind: kind, file: unit.file, glossary: glossary, variables: new_scope(), wares: ([]));
}

private struct script compile_entry(string kind) {
    if (!entry.code) refuse("Expected the code in braces, beginning on this line.");
    struct script script = new_script(kind);
    script.blocks = ([]);
    script.local_functions = ([]);
    compile(script, entry.code, entry.line);
    return script;
}

// Each of "ITEM:PRICE".
private mapping read_wares(string *offers) {
    mapping wares = ([]);
    foreach (string offer: offers) {
        string *parts = map(explode(offer, ":"), #'trim);
        if (sizeof(parts) != 2 || number(parts[1]) < -1) refuse("Expected ITEM:PRICE, not \"" + offer + "\".");
        wares[file_named("item", parts[0])] = number(parts[1]);
    }
    return wares;
}

// Gives the visible name and the unique one.
protected string *split_name(string name) {
    int at = strstr(name, "::");
    return at < 0 ? ({ name, name }) : ({ name[..at - 1], name[at + 2..] });
}

private void read_npc() {
    string *names = split_name(entry.name);
    if (names[1] == "") refuse("The name is missing.");
    struct npc npc = (<npc> file: unit.file, line: entry.line, room: read_room(entry.kind != "warp"));
    int *spot = map(explode(entry.place, ",")[1..], (: number(trim($1)) :)) + ({ 0, 0 });
    npc.x = spot[0];
    npc.y = spot[1];
    npc.name = shortened(names[1]);
    npc.display_name = names[0] == names[1] ? npc.name : shortened(names[0]);
    int count = sizeof(entry.values - ({ "" }));
    string *given;
    switch (entry.kind) {
    case "warp":
        given = values(3, 5, "SPAN_X,SPAN_Y,MAP,X,Y");
        foreach (string word: given[0..1] + given[3..]) number(word);
        npc.script = new_script("warp");
        npc.script.destination = file_named("map", given[2]);
        break;
    case "shop":
    case "cashshop":
        given = values(2, max(2, count), "SPRITE,ITEM:PRICE,...");
        npc.script = new_script(entry.kind);
        npc.script.wares = read_wares(given[1..]);
        break;
    default:
        int is_duplicate = entry.kind[0] == 'd';
        given = values(1, 3, is_duplicate ? "SPRITE or SPRITE,SPAN_X,SPAN_Y" : "SPRITE,{ or SPRITE,SPAN_X,SPAN_Y,{");
        npc.has_area = min(number(given[1]), number(given[2])) >= 0 && count == 3;
        if (is_duplicate) npc.original = entry.kind[10..<2][..LONGEST_NAME - 1];
        else npc.script = compile_entry(entry.kind);
    }
    // Only the sprites that hide an NPC mean anything here.
    npc.sprite = (number_from(given[0]) || constant_named(glossary, given[0]) || ({ 0 }))[0];
    unit.npcs += ({ npc });
}

private void read_function() {
    values(0, 0, "{");
    if (entry.name in unit.functions) refuse("The function " + entry.name + " is here twice.");
    struct script rival = realm.functions[entry.name];
    if (rival && rival.file != unit.file) refuse("The function " + entry.name + " is in " + rival.file + " already.");
    m_add(unit.functions, entry.name, compile_entry("function"));
}

private void read_spawn() {
    string *given = values(2, 7, "MOB,AMOUNT,DELAY,VARIANCE,EVENT");
    string *name = explode(entry.name, ",");
    string *mob = number_from(given[0]) && find_mob(glossary, number(given[0])) || ({ file_named("mob", given[0]), 0 });
    struct spawn spawn = (<spawn> file: unit.file, line: entry.line, room: read_room(0), monster: mob[0],
        size: ([ 1: "tiny", 2: "big" ])[number(given[5])] || mob[1],
        name: shortened(name[0]), level: sizeof(name) > 1 && number(trim(name[1])), amount: number(given[1]),
        delay: number(given[2]), variance: number(given[3]), living: ({}));
    if (spawn.amount < 1 || spawn.amount > MOST_IN_A_SPAWN)
        refuse("The amount must be from 1 to " + MOST_IN_A_SPAWN + ".");
    spawn.event = given[4] in ({ "0", "1" }) ? "" : trim(given[4], 3, "\"");
    if (spawn.event != "" && !regmatch(spawn.event, ".::On\\w+$")) refuse("An event is written \"NPC::OnLabel\".");
    if (number(given[6])) warn("The AI of a monster has no effect.");
    unit.spawns += ({ spawn });
}

// Gives ({ the item's file or 0 for any, where it is taken from, the chance in 10,000 }).
private mixed *read_drop_rule() {
    string *given = values(3, 3, "random or ITEM, then inventory, equip or all, and then the CHANCE");
    if (!(given[1] in ({ "inventory", "equip", "all" }))) refuse("Expected inventory, equip or all.");
    return ({ given[0] != "random" && file_named("item", given[0]), given[1], number(given[2]) });
}

private void read_flag() {
    string name = entry.name == "pvp_nightmaredrop" ? "nightmaredrop" : entry.name;
    if (!is_map_flag(name) && !flag_name(name)) refuse("Unknown map flag " + name + ".");
    string setting = implode(entry.values, ",");
    // Once is enough, as a file may have hundreds.
    if (!is_map_flag(name) && setting != "off" && !sizeof(filter(warnings, (: " " + name + " " in $1[3] :))))
        warn("The map flag " + name + " has no effect.");
    unit.flags += ({ (<flag> read_room(0), name,
        setting == "off" ? 0 : name == "nightmaredrop" ? read_drop_rule() : (number_from(setting) || ({ 1 }))[0]) });
}

private void read_entry() {
    if (entry.code && entry.kind != "script" && entry.kind != "trader") refuse("A " + entry.kind + " has no code.");
    if (entry.kind == "mapflag") read_flag();
    else if (entry.kind[<7..] == "monster") read_spawn();
    else if (entry.place == "function" && entry.kind == "script") read_function();
    else read_npc();
}

// Adds a top-level command to the unit, or notes its faults.
protected void add_entry(struct unit into, struct glossary names, struct entry next) {
    unit = into;
    glossary = names;
    entry = next;
    mixed error = catch(read_entry(); nolog);
    if (error) note_fault(unit.file, entry.line, 0, pointerp(error) ? error[0] : reason_of(error));
}
