// What rooms, things and livings have in common: properties, details and events.
//
// A property is a named value; /include/properties.h lists the standard ones. An object can give a property a
// set method, which sees each new value, and a query method, which works out what others get.
//
// An object hears of events by defining functions. Unless noted, they go to the room and all in it but the actor:
//
//   on_enter(object actor, string from)       `from` is a direction, or 0
//   on_leave(object actor, string direction)  just before the actor goes
//   on_say(object actor, string text)
//   on_emote(object actor, string text)
//   on_social(object actor, string verb, object target)
//   on_get(object actor, object item)
//   on_drop(object actor, object item)
//   on_attack(object actor, object victim)
//   on_death(object victim, object killer)    also to the victim
//   on_give(object actor, object item)        to the receiver only
//   on_pay(object actor, int amount)          to the receiver only
//   on_ask(object actor, string topic)        to the one who is asked only
//   on_touch(object actor)                    to what is touched only
//   on_wear(object actor)                     to what is worn or wielded only; on_remove() likewise
//   on_round(object enemy)                    to a fighter, after each blow
#include <mudlib.h>

private mapping values = ([]);
private mapping set_methods = ([]);
private mapping query_methods = ([]);
private mapping details = ([]);
private string *kept = ({});

// Sets the object up. It runs again after an "update", on cleared properties.
protected void create() {}

// Sets a property, through its set method if it has one.
void set(string property, mixed value) {
    values[property] = set_methods[property] ? funcall(set_methods[property], value) : value;
    if (property in kept) mark_changed(this_object());
}

// The value of a property, through its query method if it has one; 0 if it was never set.
mixed query(string property) {
    mixed value = values[property];
    // The caller may change these in place.
    if ((pointerp(value) || mappingp(value)) && property in kept) mark_changed(this_object());
    return query_methods[property] ? funcall(query_methods[property], value) : value;
}

// `method` gets each new value, and gives the value to store.
protected void set_set_method(string property, closure method) { set_methods[property] = method; }

// `method` gets the stored value, and gives the result of query().
protected void set_query_method(string property, closure method) { query_methods[property] = method; }

// All properties that are set, as query() gives them.
mapping query_properties() { return map(values + query_methods, (: query($1) :)); }

// Marks properties that change in play. They survive an update, and are saved whenever they change: those of a room
// with the room, and those of a thing with the room or the character that holds it.
protected void keep(varargs string *properties) { kept = kept - properties + properties; }

// The stored values of the properties that are kept.
mapping query_state() { return values & kept; }

// Sets what query_state() gave.
void restore_state(mapping state) {
    foreach (string property: kept)
        if (property in state) set(property, state[property]);
}

// Something that one can look at here, under one name or several. A closure gets the viewer and gives the text.
protected void add_detail(string|string* names, string|closure text) {
    foreach (string name: stringp(names) ? ({ names }) : names) details[name] = text;
}

// The text of a detail, or 0.
string query_detail(string name, object viewer) {
    return funcall(details[name], viewer) || values[P_SET_DETAILS] && values[P_SET_DETAILS][name];
}

// Hands an event to the function of its name. Override this to hear all events.
void on_event(string event, object actor, varargs mixed *arguments) {
    call_other(this_object(), "on_" + event, actor, arguments...);
}

// Forgets what create() has set up. An object with tables of its own adds to this.
protected void clear() {
    values = ([]);
    set_methods = ([]);
    query_methods = ([]);
    details = ([]);
    kept = ({});
}

// Runs create() again and keeps the state. "update" calls this.
void refresh() {
    if (!is_root(previous_object())) return;
    mapping state = query_state();
    clear();
    create();
    restore_state(state);
}
