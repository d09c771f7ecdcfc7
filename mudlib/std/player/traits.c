// What a player's client can show: by what it says of itself, unless the player has chosen otherwise.
#include <clients.h>
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>

#define CHOSEN_DEPTHS ([ "off": 0, "16": COLOURS_16, "256": COLOURS_256, "true": COLOURS_TRUE ])

// 0 until it is needed, and again when the connection or a setting has changed.
private nosave mapping traits;

// The player's own choice.
protected mixed choice_of(string name) { return 0; }

protected void forget_traits() { traits = 0; }

private int depth_of(string type, int features, mapping told) {
    if (features && !(features & (MTTS_ANSI | MTTS_256_COLORS | MTTS_TRUECOLOR))) return 0;
    if (features & MTTS_TRUECOLOR || told["TRUECOLOR"] == "1") return COLOURS_TRUE;
    if (features & MTTS_256_COLORS || told["256_COLORS"] == "1") return COLOURS_256;
    if (features) return COLOURS_16;
    if (!type || regmatch(type, "^(dumb|unknown|vt[0-9]+)$")) return 0;
    return regmatch(type, "-(truecolor|direct)$") ? COLOURS_TRUE : "256color" in type ? COLOURS_256 : COLOURS_16;
}

private mapping find_traits() {
    if (!interactive()) return ([]);
    mixed *terminal = interactive_info(this_object(), II_TERMINAL);
    mapping told = interactive_info(this_object(), II_ENVIRON);
    int features = terminal && terminal[TERMINAL_MTTS];
    string reader = choice_of("screen reader"), colour = choice_of("colour"), links = choice_of("links");

    int is_read_out = reader ? reader == "on" : features & MTTS_SCREEN_READER || told["SCREEN_READER"] == "1";
    int depth = depth_of(terminal && lower_case(terminal[TERMINAL_TYPE] || ""), features, told);
    if (colour) depth = colour == "on" ? depth || COLOURS_16 : CHOSEN_DEPTHS[colour];
    else if (is_read_out) depth = 0;

    string mxp = interactive_info(this_object(), II_PROTOCOLS) & PROTOCOL_MXP && LINKS_MXP;
    string offered = told["OSC_HYPERLINKS_SEND"] == "1" ? LINKS_OSC8 : mxp;
    string style = links ? ([ "on": offered, "mxp": mxp, "osc8": LINKS_OSC8 ])[links] : !is_read_out && offered;
    return traits = ([ "reader": !!is_read_out, "depth": depth, "links": style ]);
}

// Whether the text is read out. Such a player needs words in place of a drawing or a table.
int uses_screen_reader() { return (traits || find_traits())["reader"]; }

// COLOURS_16, COLOURS_256 or COLOURS_TRUE; 0 for a player who gets no colours.
int query_colour_depth() { return (traits || find_traits())["depth"]; }

// Whether the player gets colours.
int has_colour() { return !!query_colour_depth(); }

// LINKS_MXP or LINKS_OSC8; 0 for a player who gets no links.
string query_link_style() { return (traits || find_traits())["links"]; }
