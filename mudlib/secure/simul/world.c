// Finding objects, and telling them what happens.
#include <mudlib.h>

virtual inherit "/secure/identity";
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

// The objects that a player means by "sword", "2.sword", "sword 2", "all.sword", "all" or "player ada".
object *select_objects(object *among, string typed) {
    string text = lower_case(trim(typed));
    if (text == "all") return among;
    if (regmatch(text, "^all[. ]")) return answering_to(among, text[4..]);
    int number = 1;
    string digits;
    if (digits = regmatch(text, "^[0-9]{1,4}\\.")) text = text[sizeof(digits)..];
    else if (digits = regmatch(text, " [0-9]{1,4}$")) text = text[..<sizeof(digits) + 1];
    if (digits) number = to_int(trim(digits));
    return number < 1 ? ({}) : answering_to(among, text)[number - 1..number - 1];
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

// "a rope, a candle (x2) and a lantern (lit)".
string list_objects(object *things) {
    string *names = map(things, #'label_of) - ({ 0 });
    string *listed = ({});
    while (sizeof(names)) {
        string *others = names - names[0..0];
        int count = sizeof(names) - sizeof(others);
        listed += ({ names[0] + (count > 1 ? " (x" + count + ")" : "") });
        names = others;
    }
    return list_of(listed);
}

// Calls on_event(event, actor, details...) in each of the objects. An error in one does not stop the others.
void send_event(object *listeners, string event, object actor, varargs mixed *details) {
    foreach (object listener: listeners)
        if (listener && actor) catch(listener->on_event(event, actor, details...); publish);
}
