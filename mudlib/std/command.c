// A command. Its verb is the name of its file, in /cmds/player, /cmds/wizard or /cmds/admin.
//
// Call set_help() in create(), and define execute().
#include <mudlib.h>

#define MOST_WORDS 12

private string usage = "";
private string help = "";
private int needs_typing;
private int yields;
private int has_text;
private int needs_full_name;

// The forms of the command, one to a line, and what it does. "help VERB" shows them.
protected void set_help(string forms, string text) {
    usage = forms;
    help = text;
}

// A private command runs only when a player types it. Nothing can force it or intercept it.
protected void set_private() { needs_typing = 1; }

// Whether set_private() was called.
int is_private() { return needs_typing; }

// As set_private(), for a command with nothing to hide: an action or an exit of the same name comes first.
protected void set_typed_only() { needs_typing = yields = 1; }

// Whether all else that has this verb gets a private command's line first.
int gives_way(object me, string argument) { return yields; }

// Its argument is text, and so does not end at a ";". That goes without saying for a private command.
protected void set_takes_text() { has_text = 1; }

// Whether set_takes_text() was called.
int takes_text() { return has_text; }

// No abbreviation runs it, since it is hard to undo.
protected void set_weighty() { needs_full_name = 1; }

// Whether set_weighty() was called.
int is_weighty() { return needs_full_name; }

// What "help VERB" shows.
string query_help() { return coloured("BOLD", usage) + "\n" + help; }

// The answer to an argument that makes no sense.
protected string show_usage() { return "Usage: " + implode(explode(usage, "\n"), "\n       "); }

// Does the work for `me`, and gives what to tell that living, or 0. `argument` is "" if there is none.
protected string execute(object me, string argument) { return 0; }

// The rank that the command needs, which follows from its folder.
nomask int query_rank() { return max(RANK_PLAYER, member(RANK_NAMES, explode(load_name(), "/")[<2])); }

// Runs the command for the living that calls this.
nomask void run(string argument) {
    object me = previous_object();
    if ((needs_typing || query_rank()) && (actor() != me || me->query_rank() < query_rank())) return;
    string answer = execute(me, argument);
    if (answer && me) me->tell(answer);
}

// Splits "sword to ada" at one of the words. Gives ({ "sword", "ada" }), or ({ "sword", 0 }) without one.
protected string *split_at(string argument, varargs string *words) {
    foreach (string word: words) {
        int at = strrstr(argument, " " + word + " ");
        if (at >= 0) return ({ trim(argument[..at]), trim(argument[at + sizeof(word) + 1..]) });
    }
    return ({ argument, 0 });
}

// What `me` means among the things that it carries, or else among those that it sees.
protected object find_near(object me, string name) {
    if (lower_case(name) in ({ "me", "self", "myself" })) return me;
    return select_object(all_inventory(me) + me->query_surroundings(), name);
}

// As select_objects(), but a player may also type the beginning of a word: "kni" for a knife.
protected object *choose_among(object me, object *among, string name) {
    object *found = select_objects(among, name);
    if (sizeof(found) || !is_player(me) || !regmatch(name, "^[A-Za-z]{2,}$")) return found;
    string start = "\\b(?!(an|the|some|of)\\b)" + lower_case(name);
    return filter(among, (: !is_player($1) && label_of($1) && regmatch(lower_case($1->a_name() || ""), start) :))[0..0];
}

// The first of choose_among(), or 0.
protected object choose_one(object me, object *among, string name) {
    return (choose_among(me, among, name) + ({ 0 }))[0];
}

// The living that `me` sees and means.
protected object find_living(object me, string name) {
    return choose_one(me, filter(me->query_surroundings(), #'living), name);
}

// Splits "knife old chest", which lacks a word such as "in". `fits` gets each two halves, until it gives true for
// some. Without any, this gives ({ argument, 0 }).
protected string *split_where(string argument, closure fits) {
    string *words = words_of(argument);
    for (int at = 1; at < min(sizeof(words), MOST_WORDS); at++) {
        string *halves = ({ implode(words[..at - 1], " "), implode(words[at..], " ") });
        if (funcall(fits, halves...)) return halves;
    }
    return ({ argument, 0 });
}

// For a verb of two words. If the argument begins or ends with one of the words of `meanings`, as in "take off hat",
// this runs the command that it stands for on the rest, and gives true.
protected int pass_on(object me, string argument, mapping meanings) {
    string *words = words_of(lower_case(argument));
    int at = sizeof(words) && words[0] in meanings ? 0 : sizeof(words) - 1;
    if (at < 0 || !meanings[words[at]]) return 0;
    command(meanings[words[at]] + " " + implode(at ? words[..<2] : words[1..], " "), me);
    return 1;
}

// Why nothing can be put into it or taken out of it, or 0.
protected string judge_container(object holder) {
    if (!holder || !holder->is_container()) return "You see no such container.";
    return holder->judge_lid();
}

// The room beyond an exit, loaded if need be; 0 if that fails.
protected object room_beyond(object room, string direction) {
    object beyond;
    catch(beyond = load_object(room->query_exits()[direction]); nolog);
    return beyond;
}

// The room, if it is a shop, and the traders in it.
protected object *find_shops(object me) {
    return filter(({ environment(me) }) + filter(all_inventory(environment(me)), #'living), (: $1->query_wares(me) :));
}

// What a shop asks for one of its wares.
protected int price_at(object shop, object ware) {
    return function_exists("price_of", shop) ? shop->price_of(ware) : ware->query(P_VALUE);
}

private string work_lid(object me, object thing, string verb) {
    string answer = thing->work_lid(me, verb) || "You cannot " + verb + " " + thing->the_name() + ".";
    if (verb != "open" || !thing || !thing->is_container() || thing->judge_lid()) return answer;
    return answer + " It holds " + (first_inventory(thing) ? list_objects(all_inventory(thing)) : "nothing") + ".";
}

// Takes a door of the room, or the lid of a chest, from one state to another.
protected string work_door(object me, string name, string verb, int from, int to) {
    object room = environment(me);
    name = regreplace(lower_case(split_at(name, "with")[0]), "^the ", "", 0);
    string direction = room->find_door(name == "" ? "door" : COMMANDS->full_form(name));
    if (!direction) {
        object thing = name != "" && find_near(me, name);
        if (thing) return work_lid(me, thing, verb);
        if (name == "") return capitalize(verb) + " what?";
        if (room->find_exit(name)) return "There is no door that way.";
        return room->query_detail(name, me) ? "That does not " + verb + "."
            : "You see nothing like that to " + verb + ".";
    }
    string door = "the " + room->query_door_name(direction);
    int state = room->query_door_state(direction);
    if (state != from) return capitalize(door) + " is " + ({ "open.", "closed.", "locked." })[state];
    string key = room->query_door_key(direction);
    if (DOOR_LOCKED in ({ from, to }) && key && !select_object(all_inventory(me), key))
        return "You have no key for it.";
    room->set_door_state(direction, to);
    me->act(verb + "s " + door + ".");
    return "You " + verb + " " + door + ".";
}

// As me->act(), for what has a player's own words in it: those who ignore the player are left out.
protected void express(object me, string deed, varargs object *excluded) {
    if (is_player(me)) me->express(deed, excluded...);
    else me->act(deed, excluded...);
}

protected void create() {}

// Runs create() again. "update" calls this.
void refresh() {
    if (is_root(previous_object())) create();
}
