#include <mudlib.h>

inherit COMMAND;

#define ENCODINGS ([ \
    "utf-8": "UTF-8", "ascii": "US-ASCII", "latin-1": "ISO-8859-1", "latin-2": "ISO-8859-2", \
    "latin-9": "ISO-8859-15", "koi8-r": "KOI8-R", "cp437": "CP437", "cp850": "CP850", \
    "windows-1250": "WINDOWS-1250", "windows-1251": "WINDOWS-1251", "windows-1252": "WINDOWS-1252", \
])

private string list_encodings() { return list_of(sort_array(m_indices(ENCODINGS), #'>), "or"); }

protected void create() {
    set_help("encoding\nencoding NAME\nencoding auto",
        "Sets how letters beyond a to z travel, or leaves it to your client. NAME is " + list_encodings()
        + ". Your choice is remembered for clients that do not name an encoding themselves.");
    set_private();
}

private string bare(string name) { return lower_case(name) - "-_ "; }

protected string execute(object me, string argument) {
    string *meant = m_values(filter(ENCODINGS, (: bare(argument) in ({ bare($1), bare($2) }) :)));
    if (!sizeof(meant) && !(bare(argument) in ({ "", "auto" }))) return "Choose auto, " + list_encodings() + ".";
    if (argument != "") me->set_encoding(sizeof(meant) && meant[0]);
    return "Your encoding is " + me->query_encoding() + (me->query_setting("encoding") ? "" : " (auto)")
        + ". These should be an a, o and u with two dots: äöü";
}
