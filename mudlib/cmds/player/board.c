#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

#define NO_NOTE "There is no such note."

protected void create() {
    set_help("board GROUP\n"
        "board GROUP read [NUMBER]\n"
        "board GROUP post SUBJECT\n"
        "board GROUP reply NUMBER\n"
        "board GROUP remove NUMBER",
        "Public notes, from anywhere. \"boards\" lists the groups; without one you get \"general\". Without a "
        "number you read the first unread note.");
    set_private();
}

private string list(object me, string group) {
    mapping *notes = BOARDS->query_notes(group);
    if (!sizeof(notes)) return "There are no notes in " + group + " yet.";
    me->page(implode(map(notes,
        (: sprintf("%3d %3s %-16s %s", $1["number"], $1["unread"] ? "new" : "", capitalize($1["from"]),
            $1["subject"]) :)), "\n"));
    return 0;
}

private string read(object me, string group, string which) {
    mapping *unread = filter(BOARDS->query_notes(group), (: $1["unread"] :));
    if (which == "" && !sizeof(unread)) return "You have read all of " + group + ".";
    mapping note = BOARDS->open(group, which == "" ? unread[0]["number"] : number_in(which));
    if (!note) return NO_NOTE;
    me->page(coloured("BOLD", note["subject"]) + "\nBy " + capitalize(note["from"])
        + strftime(", %Y-%m-%d", note["time"]) + "\n\n" + note["text"]);
    return 0;
}

private string post(object me, string group, string subject) {
    if (!BOARDS->may("post", group)) return "You may not post in " + group + ".";
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    if (subject == "") return "Give the note a subject.";
    me->compose(function void(string text) {
        int number = BOARDS->post(group, subject, text);
        me->tell(number ? "Posted as note " + number + "." : "You may no longer post in " + group + ".");
    });
    return 0;
}

// Also for "read" and "post" at a notice board.
string use(object me, string group, string argument) {
    if (actor() != me) return 0;
    if (!BOARDS->may("read", group)) return "You can read no such group. Type \"boards\".";
    string *parts = split_word(number_in(argument) ? "read " + argument : argument);
    switch (parts[0]) {
    case "":
        return list(me, group);
    case "read":
        return read(me, group, parts[1]);
    case "post":
        return judge_subject(parts[1]) || post(me, group, parts[1]);
    case "reply":
        mapping note = BOARDS->open(group, number_in(parts[1]));
        return note ? post(me, group, "Re: " + regreplace(note["subject"], "^Re: ", "", 0)) : NO_NOTE;
    case "remove":
        return BOARDS->remove(group, number_in(parts[1])) ? "Removed." : "You have no such note.";
    }
    return show_usage();
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    int has_no_group = parts[0] in ({ "", "read", "post", "reply", "remove" });
    if (number_in(argument)) return use(me, "general", "read " + argument);
    return has_no_group ? use(me, "general", argument) : use(me, lower_case(parts[0]), parts[1]);
}
