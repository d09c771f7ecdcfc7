#include <mudlib.h>

inherit TOOL;

#define LINES 20
#define BYTES 8000

protected void create() {
    set_help("tail FILE", "Shows the last 20 lines of a file, however long it is.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string file = me->resolve(argument);
    int size = file_size(file);
    if (size <= 0) return judge_file(me, file);
    string text = to_text(read_bytes(file, max(0, size - BYTES), min(size, BYTES)), "UTF-8//IGNORE");
    me->tell_unwrapped(literal(implode(explode(trim(text, 2, "\n"), "\n")[<LINES..], "\n")));
    return 0;
}
