// Finding objects, and telling them what happens.
#include <mudlib.h>

virtual inherit "/secure/identity";
inherit "/secure/simul/plurals";
inherit "/secure/simul/text";

// What one object among many cannot use up, so that a faulty one does not hide the others.
#define TICKS_FOR_OTHERS (1 + get_eval_cost() / 2)

// Everybody who is in the game, connected or not.
object *players() { return CHARACTERS->query_players(); }

// The player of that name, if in the game.
object find_player(string name) { return CHARACTERS->query_player(lower_case(name)); }

// The database NPC with that name or id, or 0.
object find_npc(string|int which) { return NPCS->find(which); }

private int answers_to(object ob, string name) {
    int answer;
    if (ob) catch(answer = !!ob->id(name); publish, reserve TICKS_FOR_OTHERS);
    return answer;
}

// Players come last, so that one who is called Rat does not get what is meant for the rat.
private object *answering_to(object *among, string name) {
    object *found = filter(among, #'answers_to, name);
    if (!sizeof(found) && name[0..6] == "player ")
        return filter(among, (: is_player($1) && $1->query_name() == name[7..] :));
    object *people = filter(found, #'is_player);
    return found - people + people;
}

private object *answering_to_plural(object *among, string name) {
    foreach (string singular: singulars_of(name)) {
        object *found = filter(answering_to(among, singular), (: !is_player($1) :));
        if (sizeof(found)) return found;
    }
    return ({});
}

private object *answering_to_either(object *among, string name) {
    object *found = answering_to(among, name);
    return sizeof(found) ? found : answering_to_plural(among, name);
}

// The objects that a player means by "sword", "2.sword", "sword 2", "swords", "two swords", "all.sword", "all" or
// "player ada".
object *select_objects(object *among, string typed) {
    string text = lower_case(trim(typed));
    if (text in ({ "all", "everything" })) return among;
    if (regmatch(text, "^all[. ]")) return answering_to_either(among, text[4..]);
    int number = 1;
    string digits;
    if (digits = regmatch(text, "^[0-9]{1,4}\\.")) text = text[sizeof(digits)..];
    else if (digits = regmatch(text, " [0-9]{1,4}$")) text = text[..<sizeof(digits) + 1];
    if (digits) number = to_int(trim(digits));
    if (number < 1) return ({});
    object *found = answering_to(among, text);
    if (sizeof(found) || digits) return found[number - 1..number - 1];
    string *parts = split_word(text);
    if (parts[0] == "my" && parts[1] != "") return answering_to(among, parts[1])[0..0];
    int count = parts[1] != "" && number_of_word(parts[0]);
    return count ? answering_to_either(among, parts[1])[0..count - 1] : answering_to_plural(among, text);
}

// The first of select_objects(), or 0.
object select_object(object *among, string typed) {
    object *found = select_objects(among, typed);
    return sizeof(found) ? found[0] : 0;
}

// How an object appears in lists; 0 if it does not, or if its query_label() fails.
string label_of(object ob) {
    string label;
    if (ob) catch(label = ob->query_label(); publish, reserve TICKS_FOR_OTHERS);
    return label;
}

// What a label has beyond the name, such as " (lit)", follows a P_PLURAL too.
private string count_alike(object sample, string label, int count) {
    string plural, name;
    catch(plural = sample->query(P_PLURAL), name = sample->query(P_SHORT); publish, reserve TICKS_FOR_OTHERS);
    if (!plural) return count_of(label, count);
    return number_word(count) + " " + plural + (name && !strstr(label, name) ? label[sizeof(name)..] : "");
}

// "a rope, two candles and a lantern (lit)". A `viewer` who gets links can click on each.
string list_objects(object *things, object viewer = 0) {
    string *labels = map(things, #'label_of);
    string *names = labels - ({ 0 });
    string *listed = ({});
    while (sizeof(names)) {
        string *others = names - names[0..0];
        int count = sizeof(names) - sizeof(others);
        listed += ({ count > 1 ? count_alike(things[member(labels, names[0])], names[0], count) : names[0] });
        if (viewer && viewer->query_link_style()) listed[<1] = viewer->link_thing(listed[<1], things[member(labels, names[0])]);
        names = others;
    }
    return list_of(listed);
}

// Calls on_event(event, actor, details...) in each of the objects. An error in one does not stop the others.
void send_event(object *listeners, string event, object actor, varargs mixed *details) {
    foreach (object listener: listeners)
        if (listener && actor) catch(listener->on_event(event, actor, details...); publish);
}
