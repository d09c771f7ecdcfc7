#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("man [TOPIC]",
        "The manual: a standard object such as \"room\", an efun or function such as \"explode\" or \"add_exit\", "
        "or a part of LPC such as \"mapping\", \"foreach\" or \"->\". Without a topic it lists its parts.");
}

protected string execute(object me, string argument) {
    string topic = regreplace(argument, "(?<=\\w)\\(\\)?$", "", 0);
    int width = me->query_width();
    string page = MANUAL->query_page(topic, width) || MANUAL->query_page(lower_case(topic), width);
    if (!page) return "There is no such page. Type \"man\" for a list.";
    me->page(page);
    return 0;
}
