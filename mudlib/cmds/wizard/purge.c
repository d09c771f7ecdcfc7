#include <mudlib.h>
#include <quotas.h>

inherit TOOL;

#define SHOWN 20

protected void create() {
    set_help("purge\npurge [-f] wizard:NAME|domain:NAME|FILE\npurge in here|me|PLAYER|PATH",
        "Shows whose code has made the most clones and call_outs, or clears a flood of them. For an owner it "
        "destructs its objects and all that its code has cloned; for a file, the blueprint and its clones. What "
        "players carry stays, unless you give -f. With \"in\" it destructs all but the players in a place.");
}

private string list_owners() {
    mapping held = filter_indices(quota_info(), (: ":" in $1 :));
    if (!sizeof(held)) return "No wizard or domain has clones or call_outs.";
    closure total = (: held[$1, QUOTA_CLONES] + held[$1, QUOTA_CALL_OUTS] :);
    string text = sprintf("%-30s %9s %9s", "Owner", "Clones", "Call_outs");
    foreach (string owner: sort_array(m_indices(held), (: funcall(total, $1) < funcall(total, $2) :))[..SHOWN - 1])
        text += sprintf("\n%-30s %9d %9d", literal(owner), held[owner, QUOTA_CLONES], held[owner, QUOTA_CALL_OUTS]);
    return text;
}

// Not find_target(), which would look through the flood.
private object find_place(object me, string name) {
    if (name == "here") return environment(me);
    return name == "me" ? me : find_player(name) || find_object(object_file(me, name));
}

protected string execute(object me, string argument) {
    if (argument == "") return list_owners();
    int takes_carried = "-f" in words_of(argument);
    string *words = words_of(argument) - ({ "-f" });
    if (sizeof(words) == 2 && words[0] == "in") {
        object place = find_place(me, words[1]);
        return place ? PURGER->purge_contents(place) : "There is no such object.";
    }
    // Alone, "here" would mean the room's file.
    if (sizeof(words) != 1 || words[0] == "here") return show_usage();
    return literal(":" in words[0] ? PURGER->purge_owner(words[0], takes_carried)
        : PURGER->purge_file(object_file(me, words[0]), takes_carried));
}
