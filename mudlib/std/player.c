// A person in the game. /secure/login makes these; a clone that anybody else makes has no name and no rights.
//
// Whatever changes in a player is saved before the player hears of it.
#pragma no_shadow

#include <mudlib.h>

inherit "/std/player/record";

#define SECONDS_BETWEEN_SAVES 60
#define SECONDS_TO_COME_BACK  300

// The console knows a user by this variable. The game asks query_name().
private nosave string name;
// Whether a fight goes on that the player was in when the connection was lost.
private int is_left_fighting;

protected void create() {
    ::create();
    set_query_method(P_SHORT, (: capitalize(query_name()) :));
    set_query_method(P_LONG, (: $1 || query_setting("description")
        || a_name() + " is muddy to the knees, like everybody here." :));
    set_query_method(P_GENDER, (: query_setting("gender") || "plural" :));
    // Nothing begins a fight with somebody whose connection is lost.
    set_query_method(P_HARMLESS, (: $1 || !interactive() && !is_left_fighting :));
    set_set_method(P_WIMPY, function int(int percentage) { return percentage; });
    set_set_method(P_QUESTS, function mapping(mapping stages) { return stages; });
    set_set_method(P_SPELLS, function string *(string *files) { return files; });
    set_set_method(P_SAVE_POINT, function string(string room) { return room; });
    keep(P_LEVEL, P_XP, P_WIMPY, P_QUESTS, P_SPELLS, P_SAVE_POINT);
    keep(P_RACE, P_CLASS, P_ATTRIBUTES, P_ALIGNMENT, P_TITLE, P_PRETITLE, P_POSITION, P_SKILLS, P_PRACTICES, P_TRAINS);
    set(P_DAMAGE, 1);
    set(P_COINS, 10);
}

string query_label() { return with_presence(interactive() ? ::query_label() : a_name() + " (asleep)"); }

// Its title, race and class, as far as it has them: "Ada the Damp, elf cleric". Otherwise 0.
string query_standing() {
    string calling = implode(({ query(P_RACE), query(P_CLASS) }) - ({ 0 }), " ");
    if (calling == "" && query_titled_name() == a_name()) return 0;
    return query_titled_name() + (calling == "" ? "" : ", " + calling);
}

string describe(object viewer) { return (query_standing() ? query_standing() + ".\n" : "") + ::describe(viewer); }

protected void after_input() {
    send_vitals();
    update_effect();
}

// For what has changed without mark_changed(). Nothing is written if there is none.
private void save_regularly() {
    call_out(#'save_regularly, SECONDS_BETWEEN_SAVES);
    CHARACTERS->save(this_object());
}

void emit(string event, varargs mixed *details) {
    if (event == "leave") publish(event);
    ::emit(event, details...);
    if (event == "enter") publish(event);
}

protected void arrived() {
    publish("arrive");
    tell(describe_arrival());
    send_room_info();
    stop_effects();
    update_effect();
}

private void depart() {
    // Here and on entering, the scripts in the room cannot use up the ticks for the rest.
    catch(act("goes home."), emit("leave", 0); publish, reserve get_eval_cost() / 3);
    publish("logout");
    CHARACTERS->remove(this_object());
}

private void give_up_waiting() {
    if (is_left_fighting) call_out(#'give_up_waiting, SECONDS_TO_COME_BACK);
    else depart();
}

// Saves and leaves, for the "quit" command.
nomask void quit() {
    if (actor() == this_object()) depart();
}

private void enter_game() {
    string place = query_saved_place();
    name = query_name();
    call_out(#'save_regularly, SECONDS_BETWEEN_SAVES);
    tell("\nWelcome" + (place ? " back, " : ", ") + a_name() + ". Type \"help\" if you are lost.\n");
    foreach (string room: ({ place, START_ROOM, LIMBO }) - ({ 0 }))
        if (!environment()) catch(travel(room, 0, "wanders in."); reserve get_eval_cost() / 3);
    if (count_waiting()) tell("Some of your things cannot be loaded. They will be back when they are mended.");
    if (MAIL->count_unread(query_name())) tell("You have unread mail.");
    wake();
    start_scripts();
    publish("login");
}

// For /secure/login, once this object has the connection. `packages` are those of GMCP that the client wants.
nomask void connect(int is_back, string *packages = ({})) {
    if (!is_root(previous_object())) return;
    begin_effects(packages);
    begin_encoding();
    remove_call_out(#'give_up_waiting);
    is_left_fighting = 0;
    if (is_back && environment()) {
        tell("\nYou wake where you were.\n");
        act("wakes up.");
        arrived();
    } else {
        enter_game();
    }
    update_client();
}

private void end_fight_if_over() {
    if (is_left_fighting = sizeof(query_enemies()) > 0) return;
    make_peace();
    act("falls asleep, standing up.");
}

// For the master. A fight goes on, since "quit" could not end it either.
nomask void lose_connection() {
    if (!is_root(previous_object())) return;
    call_out(#'give_up_waiting, SECONDS_TO_COME_BACK);
    CHARACTERS->save(this_object());
    end_fight_if_over();
    publish("disconnect");
}

protected void heart_beat() {
    ::heart_beat();
    if (is_left_fighting) end_fight_if_over();
    send_vitals();
}

void hurt(int amount, object attacker = 0) {
    ::hurt(amount, attacker);
    send_vitals();
}

// Death costs a quarter of the purse, and of the way to the next level.
protected void die(object killer) {
    tell(coloured("RED", "You die."));
    int is_free = environment() && environment()->query(P_NO_PENALTY);
    tell("Somebody with cold hands drags you a long way" + (is_free ? "" : ", and goes through your purse") + ".\n");
    if (!is_free) set(P_COINS, query(P_COINS) * 3 / 4);
    if (!is_free) set(P_XP, query(P_XP) * 3 / 4);
    set(P_HP, query(P_MAX_HP) / 2);
    set(P_POSITION, "standing");
    object room;
    if (query(P_SAVE_POINT)) catch(room = load_object(query(P_SAVE_POINT)));
    travel(room || RECOVERY_ROOM, 0, "is carried in, dripping, and starts to breathe.");
    publish("die", killer);
}

// A player has nothing to set up again.
void refresh() {}

protected int clean_up(int references) { return is_player(this_object()) ? 0 : ::clean_up(references); }
