#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("kills", "Lists what you have killed, and how often.");
}

protected string execute(object me, string argument) {
    mixed **kills = sort_array(m_values(me->query_kills()), (: $1[0] == $2[0] ? $1[1] > $2[1] : $1[0] < $2[0] :));
    if (!sizeof(kills)) return "You have killed nothing.";
    me->page(implode(map(kills, (: sprintf("%6d  %s", $1[0], $1[1]) :)), "\n")
        + sprintf("\n%6d  in all", me->count_kills()));
    return 0;
}
