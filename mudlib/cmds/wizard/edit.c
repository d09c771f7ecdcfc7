#include <files.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("edit [FILE]",
        "Opens a file, by default that of the room, in the editor of the browser client. Ctrl-S saves it. Ctrl-Enter "
        "also updates it, and marks the errors. In other clients, see \"help ed\" and \"help sftp\".");
}

protected string execute(object me, string argument) {
    if (sizeof(words_of(argument)) > 1) return show_usage();
    string file = me->resolve(argument == "" ? "here" : argument);
    // As for "update" and "goto", the ".c" may be left out.
    if (file_size(file) == FSIZE_NOFILE && file_size(file + ".c") >= 0) file += ".c";
    string refusal = EDITOR->judge(file);
    if (refusal) return literal(refusal);
    if (me->open_editor(file)) return "Editing " + literal(file) + ".";
    return "Your client has no editor. Use \"edit\" in the browser client, \"ed\" here, or your own editor: see \"sftp\".";
}
