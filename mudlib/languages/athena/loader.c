// Loads, replaces and unloads files. A file is compiled whole before anything of the old one is touched.
//
// A load is a coroutine, which pauses between top-level commands when an evaluation's ticks run low.
#include <mudlib.h>
#include "limits.h"

virtual inherit "/languages/athena/definitions";
virtual inherit "/languages/athena/events";

#define TICKS_TO_GO_ON 250000

private int may_pause;
private int last_id;
private int last_renamed;
// What the files of the plan define, read only if needed: from "function NAME" and "npc NAME" to 1.
private mapping outline;

protected string main_list() { return realm.folder + "/scripts.conf"; }

private async void breathe() {
    if (may_pause && get_eval_cost() < TICKS_TO_GO_ON) yield();
}

private async void compile_entry_into(struct unit unit, struct glossary glossary, struct entry entry) {
    mixed *before = ({ faults, warnings, wanted_functions, unit.npcs, copy(unit.functions) });
    was_cut_short = 0;
    add_entry(unit, glossary, entry);
    if (!was_cut_short || !may_pause) return;
    faults = before[0];
    warnings = before[1];
    wanted_functions = before[2];
    unit.npcs = before[3];
    unit.functions = before[4];
    yield();
    add_entry(unit, glossary, entry);
}

private async int is_planned(struct plan plan, string kind, string name) {
    if (!outline) {
        mixed **found = faults;
        outline = ([]);
        foreach (string file: plan.files) {
            faults = ({});
            string text = read_text(file) || "";
            int line = 1;
            for (struct entry entry; entry = next_entry(file, &text, &line);) {
                mapping names = outline[file] ||= ([]);
                names[entry.place == "function" ? "function " + entry.name
                    : "npc " + split_name(entry.name)[1][..LONGEST_NAME - 1]] = 1;
                await(breathe());
            }
        }
        faults = found;
    }
    return sizeof(filter(outline, (: $2[kind + " " + name] :)));
}

private struct npc find_original(struct unit unit, struct npc duplicate) {
    foreach (struct npc npc: unit.npcs)
        if (npc.name == duplicate.original && npc.script) return npc;
    struct npc loaded = realm.npcs[duplicate.original];
    return loaded && loaded.file != unit.file ? loaded : 0;
}

// 0 after faults. `is_trial` takes the files of the plan as loaded.
private async struct unit read_unit(struct plan plan, string file, int is_trial) {
    struct unit unit = (<unit> file, ({}), ([]), ({}), ({}));
    string text = read_text(file) || "";
    int line = 1;
    wanted_functions = ({});
    note_functions(text);
    for (struct entry entry; entry = next_entry(file, &text, &line);) {
        await(breathe());
        await(compile_entry_into(unit, plan.glossary, entry));
    }
    // What is missing may only be missing because of those.
    if (sizeof(faults)) wanted_functions = filter(wanted_functions, (: $1[1] == "command" :));
    foreach (mixed *need: wanted_functions) {
        struct script loaded = realm.functions[need[2]];
        if (!(need[2] in unit.functions) && !(loaded && loaded.file != file)
            && !await(is_planned(plan, "function", need[2])))
            note_fault(file, need[3], need[4], "Unknown " + need[1] + " " + need[2] + ".");
    }
    foreach (struct npc npc: sizeof(faults) ? ({}) : filter(unit.npcs, (: $1.original :))) {
        await(breathe());
        struct npc original = find_original(unit, npc);
        if (original) npc.script = original.script;
        else if (!is_trial || !await(is_planned(plan, "npc", npc.original)))
            note_fault(file, npc.line, 0, "There is no NPC " + npc.original + " to duplicate.");
    }
    struct unit old = realm.units[file];
    if (sizeof(realm.npcs) - sizeof(old && old.npcs) + sizeof(unit.npcs) > MOST_NPCS)
        note_fault(file, 1, 0, "An owner cannot have more than " + MOST_NPCS + " NPCs.");
    return sizeof(faults) ? 0 : unit;
}

private void end_runs(closure is_doomed) {
    struct run *doomed = filter(m_indices(realm.runs), is_doomed);
    foreach (struct run waiting: doomed) {
        if (waiting.judge && waiting.player) waiting.player->tell("The conversation breaks off.");
        waiting.question = 0;
        waiting.page = waiting.page && ({});
    }
    foreach (struct run waiting: doomed) finish(waiting);
}

private async void unload(string file) {
    struct unit unit = realm.units[file];
    foreach (struct npc npc: unit.npcs) {
        await(breathe());
        trigger(npc, "OnNPCUnload");
    }
    await(breathe());
    m_delete(realm.units, file);
    realm.functions -= unit.functions;
    foreach (struct npc npc: unit.npcs) {
        await(breathe());
        npc.is_unloaded = 1;
        m_delete(realm.npcs, npc.name);
        set_listening(npc, 0);
        set_timer_running(npc, 0);
        destruct(npc.body);
        if (npc.room) remove_fixture(npc);
    }
    end_runs((: $1.npc.is_unloaded :));
    foreach (string room: m_indices(realm.rooms))
        foreach (struct spawn spawn: spawns_of(room))
            if (spawn.file == file) remove_spawn(spawn);
    foreach (struct flag flag: unit.flags) {
        remove_fixture(flag);
        reset_flag(flag);
    }
}

private void enrol(struct npc npc) {
    string wanted = npc.name;
    while (npc.name in realm.npcs) npc.name = (++last_renamed + "_" + wanted)[..LONGEST_NAME - 1];
    if (npc.name != wanted && sizeof(warnings) < MOST_FAULTS)
        warnings += ({ ({ npc.file, npc.line, 0, wanted + " is taken, so this is now " + npc.name + ".", 1 }) });
    npc.id = ++last_id;
    realm.npcs[npc.name] = npc;
    set_listening(npc, 1);
    if (npc.room) add_fixture(npc);
}

// Duplicates in other files follow their original.
private void update_duplicates(string file) {
    foreach (string name, struct npc npc: realm.npcs) {
        struct npc original = npc.original && realm.npcs[npc.original];
        if (!original || npc.file == file || original.script.file != file) continue;
        set_listening(npc, 0);
        npc.script = original.script;
        set_listening(npc, 1);
        destruct(npc.body);
        embody(npc);
    }
}

private async void install(struct unit unit) {
    if (unit.file in realm.units) await(unload(unit.file));
    await(breathe());
    realm.units[unit.file] = unit;
    realm.functions += unit.functions;
    foreach (struct npc npc: unit.npcs) {
        await(breathe());
        enrol(npc);
    }
    foreach (mixed fixture: unit.spawns + unit.flags) add_fixture(fixture);
    foreach (struct flag flag: unit.flags) reset_flag(flag);
    update_duplicates(unit.file);
    foreach (string room: mkmapping(map(unit.npcs + unit.spawns, (: $1.room :)) - ({ 0 }))) {
        await(breathe());
        if (find_object(room)) furnish(find_object(room));
    }
}

private int is_list(string file) { return file[<5..] == ".conf"; }

// The main list gives the names for every file. The plan's files are those that `file` stands for.
private async struct plan plan_for(string file) {
    struct plan plan = new_plan(may_pause);
    outline = 0;
    faults = warnings = ({});
    if (file_size(main_list()) >= 0) await(read_list(plan, main_list(), ({})));
    if (is_list(file) && !(file in plan.lists)) await(read_list(plan, file, ({})));
    return plan;
}

// What a list names by itself.
private async struct plan part_of(string list) {
    mixed **found = faults;
    struct plan part = new_plan(may_pause);
    await(read_list(part, list, ({})));
    faults = found;
    return part;
}

private mixed **in_order(mixed **found) { return sort_array(found, (: $1[1] > $2[1] :)); }

private string *describe(mixed **found) {
    return map(found,
        (: $1[0] + ":" + $1[1] + ($1[2] ? ":" + $1[2] : "") + (sizeof($1) > 4 ? ": Warning: " : ": ") + $1[3] :));
}

// Gives the faults and warnings that loading a file or a list would have.
protected async mixed **try_file(string file, int can_pause) {
    may_pause = can_pause;
    struct plan plan = await(plan_for(file));
    mixed **found = faults;
    foreach (string script: is_list(file) ? await(part_of(file)).files : ({ file })) {
        faults = warnings = ({});
        await(read_unit(plan, script, 1));
        found += in_order(faults + warnings);
    }
    return found;
}

// `tell` gets each line of the outcome, and whether that is bad news.
protected async void check_file(string file, closure tell) {
    mixed **found = await(try_file(file, 1));
    foreach (string line: describe(found)) funcall(tell, line, 1);
    if (!sizeof(found)) funcall(tell, file + " has no errors.", 0);
}

// Loads a file or a list.
protected async void load_file(string file, closure tell) {
    may_pause = 1;
    struct plan plan = await(plan_for(file));
    struct plan part = file == main_list() ? plan
        : is_list(file) ? await(part_of(file)) : (<plan> files: ({ file }), dropped: ({}));
    // A name that a faulty list has failed to declare would pass for a variable.
    int is_sound = !sizeof(faults);
    foreach (string line: describe(faults)) funcall(tell, line, 1);
    if (is_sound && is_list(file)) {
        foreach (string gone: part.dropped | (realm.lists[file] || ({})) - part.files) {
            if (!(gone in realm.units)) continue;
            await(unload(gone));
            funcall(tell, "Unloaded " + gone + ".", 0);
        }
        realm.lists[file] = part.files;
    }
    struct unit *loaded = ({});
    foreach (string script: part.files) {
        faults = warnings = ({});
        int is_running = script in realm.units;
        struct unit unit = (is_sound || !is_running) && await(read_unit(plan, script, 0));
        if (unit) await(install(unit));
        foreach (string line: describe(in_order(faults + warnings))) funcall(tell, line, 1);
        if (unit) loaded += ({ unit });
        funcall(tell, unit ? "Loaded " + script + "."
            : script + " was not loaded." + (is_running ? " The old script is still running." : ""), !unit);
    }
    foreach (struct unit unit: loaded) {
        foreach (struct npc npc: unit.npcs) {
            await(breathe());
            trigger(npc, "OnInit");
        }
    }
}

protected async void unload_file(string file, closure tell) {
    may_pause = 1;
    string *files = (realm.lists[file] || ({ file })) & m_indices(realm.units);
    m_delete(realm.lists, file);
    if (!sizeof(files)) funcall(tell, file + " is not loaded.", 0);
    foreach (string script: files) {
        await(unload(script));
        funcall(tell, "Unloaded " + script + ".", 0);
    }
}
