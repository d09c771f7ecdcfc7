// Text on which a player can click to type a command.
//
// A link is written like a colour, so that it takes no room in a line. Its key holds a control character, which
// nothing that a player types can have.
#include <clients.h>
#include <mudlib.h>

inherit "/std/player/traits";

#define KEY "LINK\x01"
// Nothing here means anything in a tag, or separates commands.
#define SAFE_COMMAND "^[A-Za-z0-9][A-Za-z0-9 ._-]{0,79}\\z"
// The client is locked against tags, but for the one that follows the first of these escapes.
#define MXP_TAG(tag)  ("\e[4z<" + tag + ">\e[7z")
#define OSC8(address) ("\e]8;;" + address + "\e\\")

private nosave int is_in_link;

// The text as a link that types the command, if this player gets links. A command may have letters, digits, blanks
// and . _ - only; with any other the text stays as it is.
string link(string text, string command) {
    if (!query_link_style() || !regmatch(command, SAFE_COMMAND)) return text;
    return "%^" + KEY + command + "%^" + text + "%^" + KEY + "%^";
}

// The text as a link that takes an exit.
string link_exit(string text, string direction) {
    return query_link_style() ? link(text, (COMMANDS->is_direction(direction) ? "" : "go ") + direction) : text;
}

// What the player can type for just this thing among others, as "knife" or "knife 2"; or 0.
protected string word_for(object thing, object *among) {
    string short = regreplace(lower_case(uncoloured(thing->query(P_SHORT) || "")), " (of|with|in|on) .*", "", 0);
    foreach (string word: words_of(short)[<1..] + (thing->query(P_IDS) || ({}))) {
        int place = regmatch(word, "^[a-z][a-z -]{0,40}\\z") ? member(select_objects(among, "all." + word), thing) : -1;
        if (place >= 0) return place ? word + " " + (place + 1) : word;
    }
    return 0;
}

// What a click on a thing types: it is picked up if it lies about, and otherwise looked at. 0 for a living.
protected string command_for(object thing) {
    object place = environment(thing);
    if (living(thing) || !environment() || place != this_object() && place != environment()) return 0;
    int is_taken = place != this_object() && !thing->query(P_FIXED) && !first_inventory(thing);
    object *near = all_inventory(environment()) - ({ this_object() });
    string word = word_for(thing, is_taken ? near : all_inventory() + near);
    return word && (is_taken ? "get " : "look ") + word;
}

// The text as a link for a thing that lies here or is carried.
string link_thing(string text, object thing) {
    string command;
    if (query_link_style()) catch(command = command_for(thing); publish, reserve 1 + get_eval_cost() / 2);
    return command ? link(text, command) : text;
}

// As printable(), but links stay.
protected string printable_with_links(string text) {
    if (!("\x01" in text)) return printable(text);
    return implode(map(explode(text, "%^" + KEY), #'printable), "%^" + KEY);
}

// The escape that ends the open link, or "".
protected string end_link() {
    if (!is_in_link) return "";
    is_in_link = 0;
    return query_link_style() == LINKS_MXP ? MXP_TAG("/SEND") : OSC8("");
}

// The escapes for what stands between %^ and %^, or 0 if that is no link.
protected string code_of_link(string key) {
    if (strstr(key, KEY)) return 0;
    string command = key[sizeof(KEY)..], ending = end_link();
    if (!query_link_style() || !regmatch(command, SAFE_COMMAND)) return ending;
    is_in_link = 1;
    if (query_link_style() == LINKS_MXP) return ending + MXP_TAG("SEND href=\"" + command + "\"");
    return ending + OSC8("send:" + implode(explode(command, " "), "%20"));
}
