// The wizards' manual. Pages on LPC and its efuns come from the driver, and all others from the comments in the source:
// the one that opens a file, and those directly above its functions, unless the file opens with "Internal:".
#pragma no_clone

#include <files.h>
#include <mudlib.h>

// The objects of which there is one that builders call, by the name of their page.
#define SERVICES ([ \
    "atlas": "/daemons", "calendar": "/daemons", "groups": "/daemons", "weather": "/daemons", \
    "habits": "/daemons", "speech": "/daemons", "vocabulary": "/daemons", "reports": "/secure", "staff": "/secure", \
    "clans": "/secure", "marriages": "/secure", "pets": "/secure", "quest_log": "/secure", "vault": "/secure", \
])

private string *files_in(varargs string *folders) {
    string *files = ({});
    foreach (string folder: folders) files += get_dir(folder + "/*.c", GETDIR_PATH) || ({});
    return files;
}

private string *simul_files() { return files_in("/secure/simul") + ({ "/secure/identity.c" }); }

private string *service_files() {
    return map(sort_array(m_indices(SERVICES), #'>), (: SERVICES[$1] + "/" + $1 + ".c" :)) + files_in("/daemons/groups");
}

private string *lines_of(string file) { return explode(read_file(file) || "", "\n"); }

private string introduction(string file) {
    string text = "";
    foreach (string line: lines_of(file)) {
        if (line[0..1] != "//") break;
        // The window decides where a paragraph breaks, but an indented table stays as it is.
        text += line == "//" ? "\n\n" : line[2..3] == "  " ? line[3..] + "\n" : line[3..] + " ";
    }
    return trim(regreplace(text, " ?\n\n+", "\n\n", 1), 3, " \n");
}

// From the name of each commented function to its entry.
private mapping functions_in(string file) {
    mapping entries = ([]);
    if (strstr(read_file(file, 1, 1) || "", "// Internal:") == 0) return entries;
    string comment = "";
    // A long list of parameters goes on in the next line.
    string source = regreplace(read_file(file) || "", "(\n[a-z][^\n{;]*,)\n +", "\\1 ", 1);
    foreach (string line: explode(source, "\n")) {
        string head = comment != "" && regmatch(line, "^(?!private|struct)[a-z][^(=;]*\\([^{]*\\)(?= \\{)");
        if (head) entries[regmatch(head, "\\w+(?=\\()")] = coloured("BOLD", head) + "\n" + literal(comment[1..]);
        comment = line[0..1] == "//" ? comment + line[2..] : "";
    }
    return entries;
}

private string object_page(string file) {
    string *ancestors = inherit_list(load_object(file))[1..];
    // Parts in the folder of its name belong on its page.
    string *parts = filter(ancestors, (: strstr($1, file[..<3] + "/") == 0 :));
    mapping entries = ([]);
    foreach (string part: reverse(parts) + ({ file })) entries += functions_in(part);
    string *sections = ({ coloured("YELLOW", file), literal(introduction(file)) })
        + map(sort_array(m_indices(entries), #'>), entries);
    string *others = map(filter(ancestors, (: regmatch($1, "^/std/\\w+\\.c$") :)), (: $1[5..<3] :));
    return implode(sections + (sizeof(others) ? ({ "It also has all of: " + list_of(others) + "." }) : ({})), "\n\n");
}

private string driver_page(string topic, int width) {
    string *page = efun_manual(topic, width);
    return page && coloured("BOLD", page[0]) + "\n" + literal(page[1])
        + (page[2] ? "\n\nIt may ask the master about \"" + page[2] + "\"." : "");
}

private string function_page(string name) {
    string *sections = ({});
    string *standard_files = files_in("/std", "/std/living", "/std/npc", "/std/player", "/std/room", "/std/script");
    foreach (string file: simul_files() + standard_files + ({ NPCS ".c" }) + service_files()) {
        string entry = strstr(read_file(file), name + "(") >= 0 && functions_in(file)[name];
        if (entry) sections += ({ entry + " (" + file + ")" });
    }
    return sizeof(sections) ? implode(sections, "\n\n") : 0;
}

private string simul_names() {
    mapping entries = ([]);
    foreach (string file: simul_files()) entries += functions_in(file);
    return implode(sort_array(m_indices(entries), #'>), ", ");
}

private string property_names() {
    string *lines = regexp(lines_of("/include/properties.h"), "^#define P_")
        + map(regexp(lines_of("/include/society.h"), "^#define P_"), (: $1 + " (in <society.h>)" :));
    return regreplace(implode(lines, "\n"), "#define (\\w+ +)\"\\w+\" +// ", "\\1", 1);
}

// What the game itself has on a name, in as many parts as there are.
private string *game_pages(string name) {
    if (name == "properties") return ({ property_names() });
    if (!regmatch(name, "^\\w{1,60}$")) return ({});
    string file = (SERVICES[name] || "/std") + "/" + name + ".c";
    string *pages = ({ file_size(file) > 0 && object_page(file), function_page(name) });
    if (name[0..1] == "P_") pages += regexp(explode(property_names(), "\n"), "^" + name + " ");
    return pages + ({ spelling_of(name) && name + " is from another mudlib. Here: " + spelling_of(name) + "." });
}

// The page on a topic, or 0.
string query_page(string topic, int width = 79) {
    switch (topic) {
    case "":
        return "Standard objects: " + implode(map(files_in("/std"), (: $1[5..<3] :)), ", ") + ".\n\n"
            "Services: " + implode(sort_array(m_indices(SERVICES), #'>), ", ") + ".\n\n"
            "Lists: efuns, simul_efuns, properties.\n\n"
            "LPC and the driver: language, concepts, applies, master, hooks. \"man reference\" explains the examples.\n\n"
            "There is also a page on each efun, function, keyword and operator. \"help building\" says how to begin.";
    case "efuns":
        return implode(efun_names(), ", ");
    case "simul_efuns":
        return simul_names();
    }
    string *pages = (({ driver_page(topic, width) }) + game_pages(topic)) - ({ 0 });
    return sizeof(pages) ? implode(pages, "\n\n") : 0;
}
