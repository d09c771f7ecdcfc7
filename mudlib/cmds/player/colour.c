#include <clients.h>
#include <mudlib.h>

inherit COMMAND;

#define DEPTH_NAMES ([ COLOURS_16: "16", COLOURS_256: "256", COLOURS_TRUE: "16 million" ])
#define STEPS       32

protected void create() {
    set_help("colour on\ncolour off\ncolour auto\ncolour 16\ncolour 256\ncolour true\ncolour test",
        "Turns colours on or off, or leaves it to what your client says about itself. A number, or \"true\" for 24 "
        "bits, says how many your client has, and \"test\" shows some. Also \"color\".");
    set_private();
}

private string ramp(string name, int *from, int *to) {
    string line = sprintf("%-6s", name);
    foreach (int step: STEPS) {
        int *rgb = map(({ 0, 1, 2 }), (: from[$1] + (to[$1] - from[$1]) * step / (STEPS - 1) :));
        line += "%^" + sprintf("#%02x%02x%02x", rgb...) + "%^#";
    }
    return line + "%^RESET%^\n";
}

protected string execute(object me, string argument) {
    if (!(argument in ({ "on", "off", "auto", "16", "256", "true", "test", "" }))) return show_usage();
    if (!(argument in ({ "test", "" }))) me->set_setting("colour", argument == "auto" ? 0 : argument);
    if (!me->has_colour()) return "Colour is off.";
    string state = "Colour is " + coloured("GREEN", "on") + ". You get " + DEPTH_NAMES[me->query_colour_depth()] + " colours.";
    if (argument != "test") return state;
    return ramp("Dawn", ({ 120, 40, 160 }), ({ 255, 200, 60 })) + ramp("Tide", ({ 30, 70, 200 }), ({ 90, 230, 170 }))
        + ramp("Fog", ({ 70, 70, 70 }), ({ 250, 250, 250 })) + state;
}
