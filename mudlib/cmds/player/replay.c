#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("replay", "Shows the latest tells that you have got since you came into the game.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    string *lines = SPEECH->query_tells();
    if (!sizeof(lines)) return "Nobody has told you anything yet.";
    foreach (string line: lines) me->tell_indented(line);
    return 0;
}
