#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("screenreader on\nscreenreader off\nscreenreader auto",
        "Suits the text to being read out: no broken lines, rules, padding, colours, links or bare prompt, and the map "
        "in words. With \"auto\" it is on if your client says that you use a screen reader.");
    set_private();
}

protected string execute(object me, string argument) {
    if (!(argument in ({ "on", "off", "auto", "" }))) return show_usage();
    if (argument != "") me->set_setting("screen reader", argument == "auto" ? 0 : argument);
    return "The mode for screen readers is " + (me->uses_screen_reader() ? "on." : "off.");
}
