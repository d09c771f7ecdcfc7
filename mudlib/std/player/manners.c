// How a player comes across and what it is shown: being heard, being away, the staff's invisibility, brief rooms and
// the prompt.
#include <configuration.h>
#include <habits.h>
#include <mudlib.h>

inherit "/std/player/effects";

private int is_away;
private int has_own_prompt;
// The setting "unseen", which everybody in a crowd is asked for.
private int wants_unseen;

// Whether it is a member of staff who has typed "invis".
nomask int is_unseen() { return wants_unseen && this_object()->query_rank(); }

// Only the player's own commands can change this.
nomask void set_unseen(int state) {
    set_setting("unseen", state);
    wants_unseen = state;
}

protected void restore_settings(mapping saved) {
    ::restore_settings(saved);
    wants_unseen = saved["unseen"];
}

// Whether `viewer` is not to know that this player is in the game.
nomask int is_concealed_from(object viewer) { return is_unseen() && !(is_player(viewer) && viewer->query_rank()); }

int is_hidden_from(object viewer) { return wants_unseen && is_concealed_from(viewer) || ::is_hidden_from(viewer); }

int id(string name) { return !(wants_unseen && is_concealed_from(this_player())) && ::id(name); }

void act(string deed, varargs object *excluded) {
    if (is_unseen() && environment()) excluded += filter(all_inventory(environment()), #'is_concealed_from);
    ::act(deed, excluded...);
}

void emit(string event, varargs mixed *details) {
    if (!(event in ({ "enter", "leave" }) && is_unseen())) ::emit(event, details...);
}

// As act(), for the player's own words: those who ignore the player do not get them.
void express(string deed, varargs object *excluded) {
    if (!environment()) return;
    environment()->announce((is_unseen() ? "Somebody" : capitalize(the_name())) + " " + deed, this_object(),
        (excluded + SPEECH->query_deaf(this_object()))...);
}

void speak(string text) {
    if (!is_unseen() && !sizeof(SPEECH->query_deaf(this_object()))) return ::speak(text);
    express("says: " + text);
    emit("say", text);
}

// Whether the player has typed "afk", and nothing since.
int query_away() { return is_away; }

void set_away(int state) {
    if (actor() == this_object()) is_away = state;
}

// A label as this_player() is to see it.
protected string with_presence(string label) {
    if (!is_unseen()) return is_away ? label + " (away)" : label;
    return !is_concealed_from(this_player()) && label + " (invisible)";
}

// What the player sees on coming into a room.
protected string describe_arrival() {
    string text = environment()->describe(this_object()) || "You are somewhere strange.";
    string long = query_setting("brief") && environment()->query(P_LONG);
    return long ? implode(explode(text, "\n" + long), "") : text;
}

private string make_prompt() {
    string prompt = "> ";
    catch(prompt = COMMANDS->find("prompt", RANK_PLAYER)->fill_in(this_object(), query_setting("prompt")));
    return prompt;
}

// Has the connection show the prompt that the player has chosen. A fixed one costs nothing to repeat.
void update_prompt() {
    int is_chosen = !!query_setting("prompt");
    if (interactive() && (is_chosen || has_own_prompt))
        configure_interactive(this_object(), IC_PROMPT, is_chosen ? #'make_prompt : "> ");
    has_own_prompt = is_chosen;
}

protected void update_client() {
    ::update_client();
    update_prompt();
    if (query_setting("ignored")) SPEECH->refresh_ignoring(this_object());
}
