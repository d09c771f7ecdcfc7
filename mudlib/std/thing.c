// Something that lies about or is carried. Set P_SHORT, P_LONG, P_WEIGHT and P_VALUE.
//
// Players can call it by any words of P_SHORT, and by P_IDS. For a verb of its own, call add_action() in init().
// A thing is saved wherever it is, as its file, its contents and the properties that it names with keep().
#include <keeping.h>
#include <mudlib.h>

inherit BASE;

#define SMALL_WORDS ({ "a", "an", "the", "some", "of" })

// From each thing that has been put in it to the time of that. 0 until there is one.
private mapping gifts;
// The properties that customise() has set. 0 until there is one.
private mapping customs;

// Whether a player could mean this by `name`.
int id(string name) {
    string *ids = query(P_IDS) || ({});
    if (name in ids) return 1;
    // Scripts name an object exactly.
    if (name[0..0] == "/") return lower_case(name) == lower_case(object_name());
    string short = lower_case(query(P_SHORT) || "");
    // Most things that are asked are not meant, and most names are one word.
    if (!(" " in name) && !(name in short)) return 0;
    string *words = words_of(name) - SMALL_WORDS;
    return sizeof(words) && !sizeof(words - words_of(short) - ids);
}

// "a lantern".
string a_name() { return query(P_SHORT) || "something"; }

// "the lantern".
string the_name() { return regreplace(a_name(), "^(an?|some) ", "the ", 0); }

// How it appears in lists, as "a lantern (lit)". With 0 it does not.
string query_label() { return query(P_SHORT); }

// What looking at it shows.
string describe(object viewer) { return query(P_LONG) || "You see nothing special about " + the_name() + "."; }

// Sets a property of this one thing for good, as a smith or an engraver does. It is saved, though it is not kept.
void customise(string property, mixed value) {
    if (living(this_object())) raise_error("Only a thing can be customised.\n");
    (customs ||= ([]))[property] = value;
    set(property, value);
    mark_changed(this_object());
}

mapping query_state() { return customs ? ::query_state() + ([ "(customs)": copy(customs) ]) : ::query_state(); }

void restore_state(mapping state) {
    ::restore_state(state);
    foreach (string property, mixed value: state["(customs)"] || ([])) customise(property, value);
}

// The weight of what it holds.
int query_load() {
    int load = 0;
    foreach (object item: all_inventory()) load += item->query_weight();
    return load;
}

// Its own weight and that of what it holds.
int query_weight() { return query(P_WEIGHT) + query_load(); }

// What has come into it from elsewhere, unlike what it has made for itself, with the time of each.
mapping query_arrival_times() { return gifts ? copy(gifts) : ([]); }

void set_arrival_time(object item, int since) { (gifts ||= ([]))[item] = since; }

int note_kept_change(object part, int change) {
    if (change == CHANGE_CAME) set_arrival_time(part, time());
    else if (change == CHANGE_LEFT && gifts) m_delete(gifts, part);
    return 0;
}

// The driver calls this when it has been unused for a long time.
protected int clean_up(int references) {
    if (clonep() && !environment()) destruct(this_object());
    return clonep();
}
