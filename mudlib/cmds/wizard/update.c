#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("update [FILE...]",
        "Recompiles files in place, by default that of the room, with all that inherit them. Every room, "
        "thing and monster concerned runs its create() again, and stays where it is with what it holds. After "
        "a compile error, or an error in the file's own create(), the old code goes on running. A .prog or .npc "
        "file is read again too.");
}

// The daemon itself tells the wizard how a load goes.
private void load_athena_script(object me, string file) {
    string refusal = ATHENA->request("load", file);
    if (refusal) me->tell(literal(refusal));
}

protected string execute(object me, string argument) {
    foreach (string pattern: words_of(argument == "" ? "here" : argument)) {
        foreach (string path: expand(me, pattern)) {
            string file = object_file(me, path);
            if (file[<5..] == ".prog") me->tell(literal(MOBPROGS->update(file)));
            else if (file[<4..] == ".npc") load_athena_script(me, file);
            else if (find_object(file)) me->tell(literal(RELOADER->update(file)));
            else me->tell(judge_load(file) || "Loaded " + literal(file) + ".");
        }
    }
    return 0;
}
