// Knows the imported areas: their credits, their helps and socials, and which file has which number.
//
// An area is a folder of a domain that has been imported into. It has an area.txt, with the lines "title TEXT",
// "credits TEXT", "builders TEXT" and "numbers FIRST LAST", and its files are rooms/N.c, npcs/N.c and items/N.c. To
// add a room, write such a file. A new import is noticed by itself; after editing an area.txt, update this file.
//
// The bases and macros are in <imported.h>: see "man /std/imported/room" and "man /std/imported/mobile".
#pragma no_clone

#include <files.h>
#include <imported.h>

#define RECORD "/imported.json"

// Each has the lines of its area.txt, and its "folder", "domain", "first" and "last".
private mapping *areas = ({});
private string *help_files = ({});
private string *social_files = ({});
// The sizes and dates of the imports' records, and when they were last looked at.
private mapping stamps = ([]);
private int looked_at;

private void read_area(string domain, string folder) {
    mapping area = ([]);
    foreach (string line: explode(read_file(folder + "/area.txt") || "", "\n")) {
        string *parts = split_word(printable(line));
        area[parts[0]] = parts[1];
    }
    int *numbers = map(words_of(area["numbers"] || ""), #'to_int) + ({ 0, 0 });
    if (area["title"] || numbers[0])
        areas += ({ area + ([ "folder": folder, "domain": domain, "first": numbers[0], "last": numbers[1] ]) });
    if (file_size(folder + "/helps.c") > 0) help_files += ({ folder + "/helps" });
    if (file_size(folder + "/socials.c") > 0) social_files += ({ folder + "/socials" });
}

private void look_for_imports() {
    if (looked_at == time()) return;
    looked_at = time();
    mapping now = ([]);
    foreach (string domain: get_dir("/domains/") || ({}))
        if (file_size("/domains/" + domain + RECORD) > 0)
            now[domain] = save_value(get_dir("/domains/" + domain + RECORD, GETDIR_SIZES | GETDIR_DATES));
    if (sizeof(now) == sizeof(stamps) && !sizeof(filter(now, (: stamps[$1] != $2 :)))) return;
    stamps = now;
    areas = ({});
    help_files = social_files = ({});
    foreach (string domain: sort_array(m_indices(now), #'>))
        foreach (string name: get_dir("/domains/" + domain + "/"))
            if (file_size("/domains/" + domain + "/" + name) == FSIZE_DIR)
                read_area(domain, "/domains/" + domain + "/" + name);
}

// All areas, each as the lines of its area.txt with its "folder" and "domain".
mapping *query_areas() {
    look_for_imports();
    return deep_copy(areas);
}

// The folder of the area that a file belongs to.
string folder_of(string file) { return implode(explode(file, "/")[..3], "/"); }

private string find_in(mapping *among, string sort, int number) {
    foreach (mapping area: among) {
        string file = area["folder"] + "/" + sort + "/" + number;
        if (file_size(file + ".c") >= 0) return file;
    }
    return 0;
}

private mapping *areas_with(int number) {
    look_for_imports();
    return filter(areas, (: $1["first"] <= number && number <= $1["last"] :));
}

// The file of a number, or 0. `sort` is "rooms", "npcs" or "items". The area and the domain of `near` come first.
string find_file(string sort, int number, string near) {
    string own = folder_of(near) + "/" + sort + "/" + number;
    if (find_object(own) || file_size(own + ".c") >= 0) return own;
    mapping *fitting = areas_with(number);
    string domain = (explode(near, "/") + ({ "", "" }))[2];
    return find_in(filter(fitting, (: $1["domain"] == domain :)) | fitting, sort, number);
}

// The room that "DOMAIN:3001" means, or 0.
string find_room(string typed) {
    string *parts = explode(typed, ":");
    int number = sizeof(parts) == 2 && number_in(parts[1]);
    if (!number) return 0;
    // A room that has been added by hand may lie outside of its area's numbers.
    return find_in(filter(areas_with(number) | areas, (: $1["domain"] == parts[0] :)), "rooms", number);
}

// What the areas' helps have on a topic for that reader, or 0.
string query_help(string topic, object reader) {
    look_for_imports();
    foreach (string file: help_files) {
        string text;
        catch(text = file->query_help(lower_case(topic), reader->query_rank()); publish);
        if (text) return text;
    }
    return 0;
}

// The verbs of the areas' socials.
string *query_socials() {
    look_for_imports();
    string *verbs = ({});
    foreach (string file: social_files) catch(verbs |= file->query_verbs(); publish);
    return verbs;
}

// The lines of one of those, or 0.
string *query_social(string verb) {
    look_for_imports();
    string *lines;
    foreach (string file: social_files)
        if (!lines) catch(lines = file->query_lines(verb); publish);
    return lines;
}

private string fill(string line, object actor, object target) {
    mapping pronouns = ([
        "male": ({ "he", "him", "his" }), "female": ({ "she", "her", "her" }), "none": ({ "it", "it", "its" }),
        "spivak": ({ "e", "em", "eir" }),
    ]);
    return capitalize(regreplace(line, "\\$[nemsNEMS]", function string(string mark) {
        object who = mark == lower_case(mark) ? actor : target || actor;
        int form = member("ems", lower_case(mark)[1]);
        return form < 0 ? who->the_name() : (pronouns[who->query(P_GENDER)] || ({ "they", "them", "their" }))[form];
    }, 1));
}

// For /daemons/socials, which names those who are not to see it. False if the verb is none.
int run_social(object actor, string verb, string argument, object *deaf) {
    string *lines = previous_object() == find_object(SOCIALS) && query_social(verb);
    if (!lines) return 0;
    argument = regreplace(lower_case(argument), "^(at|to|for) ", "", 0);
    object target = argument in ({ "me", "self" }) ? actor
        : select_object(filter(actor->query_surroundings(), #'living) + ({ actor }), argument);
    // What the actor, the others and the target read.
    lines = argument == "" ? lines[0..1] + ({ "" }) : target == actor ? lines[6..7] + ({ "" })
        : target ? lines[2..4] : ({ "", "", "" });
    if (lines[0] == "") {
        actor->tell(argument == "" || target ? "That does not work that way." : "You see nobody like that.");
        return 1;
    }
    actor->tell(fill(lines[0], actor, target));
    if (lines[1] != "") environment(actor)->announce(fill(lines[1], actor, target), actor, target, deaf...);
    if (lines[2] != "" && !(target in deaf)) target->tell(fill(lines[2], actor, target));
    actor->emit("social", verb, target);
    return 1;
}
