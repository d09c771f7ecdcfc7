#include <mudlib.h>

inherit TOOL;

#define EXAMPLE     "/doc/examples/script.c"
#define MOST_LISTED 200

protected void create() {
    set_help("npc add NAME [SCRIPT [ROOM]]\nnpc list [BEGINNING]\nnpc show NAME\nnpc show class CLASS\n"
        "npc update NAME [SCRIPT]\nnpc update class CLASS\nnpc join NAME CLASS\nnpc leave NAME CLASS\n"
        "npc vars [NAME | server]\nnpc reset NAME\nnpc destroy NAME",
        "Manages the NPCs that live in the store. \"add\" puts one here, and without a script copies an example to "
        "~/npcs/NAME.c. \"update\" compiles a file again, or gives the NPC another script; after an error the old "
        "one keeps running. \"vars\" shows flags, timers and variables, by default those of this room and its NPCs. "
        "\"reset\" forgets all but the script. An id will do for a NAME, and for \"join\", \"leave\" and \"vars\" "
        "so will a player, as @ada. A CLASS is a file, or the name of one in ~/classes or in the classes folder of "
        "this room's domain. See \"man script\".");
}

private string name_of(string typed) {
    string name = number_in(typed) ? NPCS->query_name(number_in(typed)) : lower_case(typed);
    return name && NPCS->query_summary(name) ? name : raise_error("There is no NPC of that name.\n");
}

private object member_called(string typed) {
    if (typed[0] == '@') return find_player(typed[1..]) || raise_error("Nobody of that name is playing.\n");
    return NPCS->find(name_of(typed)) || raise_error("It is dead at present.\n");
}

private string class_file(object me, string typed) {
    if ("/" in typed || typed[<2..] == ".c") return object_file(me, typed);
    string own = object_file(me, "~/classes/" + typed);
    string room = load_name(environment(me));
    return file_size(own + ".c") < 0 && ":" in owner_of(room) ? NPCS->class_file(typed, room) : own;
}

private string add(object me, string name, string script = 0, string room = 0) {
    name = lower_case(name);
    string file = object_file(me, script || "~/npcs/" + name);
    int is_copied = !script && regmatch(name, "^\\w+$") && file_size(file + ".c") < 0;
    if (is_copied) {
        mkdir(me->resolve("~/npcs"));
        copy_file(EXAMPLE, file + ".c");
    }
    string error = catch(NPCS->add(name, file, room ? object_file(me, room) : object_name(environment(me))); nolog);
    if (error && is_copied) rm(file + ".c");
    if (error) raise_error(error);
    mapping summary = NPCS->query_summary(name);
    return summary ? sprintf("Added %s, number %d, with the script %s.c.", name, summary["id"], file)
        : "Its script has destroyed it.";
}

private string list(string beginning = "") {
    string *names = NPCS->query_names(lower_case(beginning), MOST_LISTED + 1);
    string *lines = map(names[..MOST_LISTED - 1], function string(string name) {
        mapping summary;
        if (catch(summary = NPCS->query_summary(name); nolog)) return name + " has a record that cannot be read.";
        object npc = NPCS->find(name);
        return sprintf("%d %s, %s, script %s.c%s", summary["id"], name,
            npc ? "in " + to_string(environment(npc)) : "dead for " + max(0, summary["returns"] - time()) + " s more",
            summary["script"], npc && 0 in npc->query_scripts() ? " (a script does not load)" : "");
    });
    if (sizeof(names) > MOST_LISTED) lines += ({ "There are more. Give the beginning of a name." });
    return sizeof(lines) ? implode(lines, "\n") : "There is no such NPC.";
}

private string show(object me, string file) {
    string refusal = judge_file(me, file + ".c");
    if (refusal) return refusal;
    int number = 0;
    string *lines = map(read_lines(file + ".c"), (: sprintf("%3d %s", ++number, $1) :));
    me->page(literal(file) + ".c\n" + implode(lines, "\n"));
    return 0;
}

private string table(string title, mapping values) {
    string text = title + ":" + (sizeof(values) ? "" : " nothing");
    foreach (string name: sort_array(m_indices(values), #'>))
        text += "\n  " + name + " = " + regreplace(sprintf("%O", values[name]), "\\s*(/\\*.*?\\*/)?\n\\s*", " ", 1);
    return text;
}

private string dump(object member) {
    string *parts = ({ table("Flags of " + member->query_name(), member->query_flags()) });
    if (!is_player(member))
        parts += ({ table("Properties", member->query_state()),
            table("Seconds on timers", map(member->query_timers(), (: member->query_timer($1) :))) });
    mapping scripts = mkmapping(member->query_classes(), member->query_scripts());
    foreach (string file: member->query_classes()) {
        object script = scripts[file];
        mapping variables = script && NPCS->query_variables(script);
        parts += ({ variables ? table("Variables of " + file + ".c", variables)
            : file + (script ? ".c is not yours to look into." : ".c does not load.") });
    }
    return implode(parts, "\n");
}

private string vars(object me, string typed = "here") {
    if (typed == "server") return table("Flags of the server", FLAGS->query_flags());
    if (typed != "here") return dump(member_called(typed));
    object *npcs = filter(all_inventory(environment(me)), (: load_name($1) == DATABASE_NPC && $1->query_name() :));
    return implode(({ table("Flags of this room", FLAGS->query_flags(environment(me))) })
        + map(npcs[..MOST_LISTED - 1], #'dump), "\n")
        + (sizeof(npcs) > MOST_LISTED ? "\nThere are " + (sizeof(npcs) - MOST_LISTED) + " more here." : "");
}

private string set_joined(object me, string typed, string class_name, int is_joined) {
    object member = member_called(typed);
    string file = !is_joined && member->has_joined(class_name) ? class_name : class_file(me, class_name);
    string name = capitalize(member->query_name());
    if (member->has_joined(file) == is_joined) return name + (is_joined ? " is" : " is not") + " in that class.";
    NPCS->set_joined(member, file, is_joined);
    return name + (is_joined ? " has joined " : " has left ") + file + ".";
}

private string updated(string what, string *warnings) {
    return implode(warnings + ({ "Updated " + what + "." }), "\n");
}

// Gives the answer as plain text, or 0 if it has been shown.
private string obey(object me, string verb, string *words) {
    int count = sizeof(words);
    int is_class = count == 2 && words[0] == "class";
    if (verb == "add" && count >= 1 && count <= 3) return add(me, words...);
    if (verb == "list" && count <= 1) return list(words...);
    if (verb == "vars" && count <= 1) return vars(me, words...);
    if (verb == "show" && is_class) return show(me, class_file(me, words[1]));
    if (verb == "show" && count == 1) return show(me, NPCS->query_summary(name_of(words[0]))["script"]);
    if (verb == "update" && is_class)
        return updated(class_file(me, words[1]) + ".c", NPCS->recompile(class_file(me, words[1])));
    if (verb in ({ "join", "leave" }) && count == 2) return set_joined(me, words[0], words[1], verb == "join");
    if (!(verb in ({ "update", "reset", "destroy" })) || count < 1 || count > (verb == "update" ? 2 : 1))
        return show_usage();
    string name = name_of(words[0]);
    if (verb == "update") return updated(name, NPCS->update_script(name, count == 2 && object_file(me, words[1])));
    if (verb == "reset") NPCS->reset_npc(name);
    else NPCS->destroy(name);
    return (verb == "reset" ? "Reset " : "Destroyed ") + name + ".";
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    string answer;
    string error = catch(answer = obey(me, parts[0], words_of(parts[1])); nolog);
    if (error) return literal(trim(error, 3, "*\n"));
    if (answer) me->page(literal(answer));
    return 0;
}
