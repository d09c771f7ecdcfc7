#include <habits.h>
#include <mudlib.h>

inherit TOOL;

#define MOST_SHOWN 50

protected void create() {
    set_help("stafflog [WORD]",
        "Shows the latest 50 uses of the staff's powers, or those among the last 1000 that have a word.");
}

private string describe(mapping entry) {
    return strftime("%Y-%m-%d %H:%M ", entry["time"]) + capitalize(entry["by"]) + " " + entry["deed"];
}

protected string execute(object me, string argument) {
    mapping *entries = STAFF->query_log(lower_case(argument), MOST_SHOWN);
    if (!sizeof(entries)) return "The log has nothing like that.";
    me->page(implode(map(entries, #'describe), "\n"));
    return 0;
}
