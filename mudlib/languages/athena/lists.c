// Reads load lists: which files to load, and what scripts call the game's rooms, items, monsters and quests.
#include <character.h>
#include <mudlib.h>
#include <regexp.h>
#include "limits.h"

virtual inherit "/languages/athena/assembler";
virtual inherit "/languages/athena/constants";

#define FORMS ([ \
    "npc": "FILE", "delnpc": "FILE", "import": "FILE", "const": "NAME NUMBER", "map": "NAME FILE", \
    "item": "NUMBER NAME FILE", "mob": "NUMBER NAME FILE", "quest": "NUMBER NAME FILE", \
    "job": "JOB CLASS", "skill": "NUMBER NAME SKILL", "status": "NUMBER NAME EFFECT", \
    "hunt": "QUEST MOB COUNT", "limit": "QUEST SECONDS", "title": "QUEST TEXT", \
])
#define TICKS_FOR_A_LINE 100000

struct plan {
    struct glossary glossary;
    string *files;
    // Named by delnpc.
    string *dropped;
    string *lists;
    // Whether reading it may go on in another evaluation.
    int may_pause;
};

protected struct plan new_plan(int may_pause = 0) {
    mapping files = ([ "map": ([]), "item": ([]), "mob": ([]), "quest": ([]) ]);
    mapping meanings = ([ "job": ([]), "skill": ([]), "status": ([]), "hunt": ([]), "limit": ([]), "title": ([]) ]);
    return (<plan> (<glossary> realm.folder, ([]), files, ([]), meanings), ({}), ({}), ({}), may_pause);
}

// 0 after a fault.
protected string read_text(string file) {
    string text;
    string error = catch(text = ATHENA->read_script(file); nolog);
    if (error) note_fault(file, 1, 0, trim(regreplace(reason_of(error), "^/\\S+", "The file", 0), 1, " "));
    return text;
}

protected int count_lines(string text) { return sizeof(text) - sizeof(text - "\n"); }

// For the lines that say more about a job or a quest.
private string describe_more(struct glossary glossary, string kind, string *words) {
    mixed *values = map(kind == "job" || kind == "title" ? words[0..0] : words,
        (: number_from($1) || constant_named(glossary, $1) :));
    if (0 in values) return "Expected " + kind + ": " + FORMS[kind] + ".";
    values = map(values, (: $1[0] :));
    mapping meanings = glossary.meanings[kind];
    if (kind == "job" && lower_case(words[1]) != "none" && !RULES->query_class(lower_case(words[1])))
        return lack_of("class", words[1]);
    if (kind == "title") meanings[values[0]] = literal(printable(words[1]));
    else if (kind != "hunt") meanings[values[0]] = kind == "job" ? lower_case(words[1]) : values[1];
    else if (!glossary.files["mob"][values[1]]) return lack_of("mob", values[1]);
    else (meanings[values[0]] ||= ([]))[glossary.files["mob"][values[1]]] = values[2];
    return 0;
}

private string declare(struct glossary glossary, string kind, string *words) {
    if (kind in ({ "job", "hunt", "limit", "title" })) return describe_more(glossary, kind, words);
    if (kind == "map") {
        string room = find_program(realm.folder, words[1]);
        if (!room) return lack_of("room", words[1]);
        glossary.files[kind][words[0]] = room;
        glossary.ids[room] ||= words[0];
        return 0;
    }
    string name = words[kind != "const"];
    int *number = number_from(words[kind == "const"]);
    if (!number || !regmatch(name, "^\\w+$") || number_from(name)) return "Expected " + kind + ": " + FORMS[kind] + ".";
    mixed *known = is_fixed(glossary, name) && constant_named(glossary, name);
    if (known && known[0] != number[0] || is_parameter(name)) return name + " has another meaning already.";
    glossary.constants[name] = number[0];
    if (kind in glossary.meanings) glossary.meanings[kind][number[0]] = implode(explode(words[2], "_"), " ");
    if (!(kind in glossary.files)) return 0;
    string file = find_program(realm.folder, words[2]);
    if (!file) return lack_of("file", words[2]);
    if ((glossary.files[kind][number[0]] || file) != file) return "There is another " + kind + " " + number[0] + ".";
    glossary.files[kind] += ([ number[0]: file, name: file ]);
    glossary.ids[file] ||= number[0];
    return 0;
}

protected async void read_list(struct plan plan, string list, string *importers);

// Gives what is wrong with the line, or 0.
private async string follow_line(struct plan plan, string line, string *importers) {
    string *parts = match_groups(line, "^(\\w+)\\s*:(.*)$");
    string kind = parts && lower_case(parts[1]);
    if (!FORMS[kind])
        return "A line of a list begins with " + list_of(map(m_indices(FORMS), (: $1 + ":" :)), "or") + ".";
    string *words = words_of(regreplace(parts[2], "\t", " ", 1));
    if (kind == "title" && sizeof(words) > 2) words = ({ words[0], implode(words[1..], " ") });
    if (sizeof(words) != sizeof(words_of(FORMS[kind]))) return "Expected " + kind + ": " + FORMS[kind] + ".";
    if (sizeof(words) > 1) return declare(plan.glossary, kind, words);

    string file = absolute_path(words[0], realm.folder);
    if (strstr(file, realm.folder + "/")) return file + " is not in " + realm.folder + ".";
    if (kind == "delnpc") {
        plan.files -= ({ file });
        plan.dropped |= ({ file });
    } else if (file_size(file) < 0) {
        return lack_of("file", file);
    } else if (kind == "npc") {
        plan.files |= ({ file });
        plan.dropped -= ({ file });
    } else if (file in importers || sizeof(importers) > DEEPEST_IMPORT) {
        return file in importers
            ? file + " imports itself." : "Imports are nested more than " + DEEPEST_IMPORT + " deep.";
    } else {
        await(read_list(plan, file, importers));
    }
    return 0;
}

// Adds a list to the plan, unless it has been read.
protected async void read_list(struct plan plan, string list, string *importers) {
    if (list in plan.lists) return;
    plan.lists += ({ list });
    string text = regreplace(read_text(list) || "", "//.*|/\\*[\\s\\S]*?\\*/", (: "\n" * count_lines($1) :),
        RE_PCRE | RE_GLOBAL);
    int number = 0;
    foreach (string line: explode(text, "\n")) {
        number++;
        if (plan.may_pause && get_eval_cost() < TICKS_FOR_A_LINE) yield();
        string fault = trim(line) != "" && await(follow_line(plan, trim(line), importers + ({ list })));
        if (fault) note_fault(list, number, 0, fault);
    }
}
