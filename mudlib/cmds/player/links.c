#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("links on\nlinks off\nlinks auto\nlinks mxp\nlinks osc8",
        "Lets you click on exits and things, if your client has MXP or the hyperlinks of OSC 8. \"mxp\" and \"osc8\" "
        "choose between the two; a client without OSC 8 then shows rubbish. With \"auto\" you get what your client "
        "offers, unless you use a screen reader.");
    set_private();
}

protected string execute(object me, string argument) {
    if (!(argument in ({ "on", "off", "auto", "mxp", "osc8", "" }))) return show_usage();
    if (argument != "") me->set_setting("links", argument == "auto" ? 0 : argument);
    if (me->query_link_style()) return "Links are on, by " + me->query_link_style() + ". Try " + me->link("look", "look") + ".";
    if (me->query_setting("links") == "off" || !me->query_setting("links") && me->uses_screen_reader()) return "Links are off.";
    return "Links are off, since your client has not offered them.";
}
