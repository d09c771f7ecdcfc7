#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("dest OBJECT",
        "Destructs an object, with what it holds. Name it as you would for \"look\", or by its path. A room is as it "
        "was when it is next loaded: see \"wipe\".");
}

protected string execute(object me, string argument) {
    object target = argument != "" && find_target(me, argument);
    if (!target) return "There is no such object.";
    if (is_player(target)) return "Players cannot be destructed.";
    string name = literal(object_name(target));
    string error = catch(destruct(target); nolog);
    return error ? literal(trim(error, 3, "*\n")) : "Destructed " + name + ".";
}
