#include <keeping.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("wipe ROOM",
        "Forgets for good all that is saved of a room that you may write: what lies there, its doors and its kept "
        "properties. It is then as its create() makes it. ROOM is a file, which need not exist, or \"here\".");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string file = object_file(me, argument);
    string refusal = judge_write(me, file + ".c");
    if (refusal) return refusal;
    object room = find_object(file);
    object *present = room ? filter(all_inventory(room), #'is_player) : ({});
    if (!ROOMS->forget(file)) return "Nothing is saved of " + literal(file) + ".";
    foreach (object player: present) player->travel(file, 0, 0);
    return "Wiped " + literal(file) + ".";
}
