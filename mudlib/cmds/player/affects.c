#include <character.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("affects", "Lists the spells and ills that are on you, and how long they last.");
}

private string time_left(int seconds) {
    if (!seconds || seconds == ENDLESS) return "lasting";
    return seconds >= 120 ? seconds / 60 + " minutes" : seconds + (seconds == 1 ? " second" : " seconds");
}

protected string execute(object me, string argument) {
    mapping left = me->query_affects();
    string *names = sort_array(m_indices(left) | filter(RULES->query_affects(), (: me->has_affect($1) :)), #'>);
    if (!sizeof(names)) return "Nothing affects you.";
    return implode(map(names, (: trim(coloured("BOLD", $1) + " (" + time_left(left[$1]) + ") "
        + ((RULES->query_affect($1) || ([]))["text"] || "")) :)), "\n");
}
