// A person in the game. /secure/login makes these; a clone that anybody else makes has no name and no rights.
//
// A player is saved whenever a command changes what it carries, every minute, and on leaving.
#pragma no_shadow

#include <mudlib.h>

inherit "/std/player/scripts";
inherit "/std/living/belongings";

#define SECONDS_BETWEEN_SAVES 60
#define SECONDS_TO_COME_BACK  300

// Where the player was last saved.
private string place;
// The console knows a user by this variable. The game asks query_name().
private nosave string name;
// What the last save saw of the inventory and the purse.
private mixed *saved_goods = ({});

protected void create() {
    ::create();
    set_query_method(P_SHORT, (: capitalize(query_name()) :));
    set_query_method(P_LONG, (: $1 || a_name() + " is muddy to the knees, like everybody here." :));
    set_query_method(P_GENDER, (: query_setting("gender") || "plural" :));
    // Nothing fights somebody whose connection is lost.
    set_query_method(P_HARMLESS, (: $1 || !interactive() :));
    set_set_method(P_WIMPY, function int(int percentage) { return percentage; });
    set_set_method(P_QUESTS, function mapping(mapping stages) { return stages; });
    set_set_method(P_SPELLS, function string *(string *files) { return files; });
    set_set_method(P_SAVE_POINT, function string(string room) { return room; });
    keep(P_LEVEL, P_XP, P_WIMPY, P_QUESTS, P_SPELLS, P_SAVE_POINT);
    set(P_DAMAGE, 1);
    set(P_COINS, 10);
}

string query_label() { return a_name() + (interactive() ? "" : " (asleep)"); }

private mixed *list_goods() {
    mixed *goods = ({ query(P_COINS) }) + query_equipment();
    foreach (object item: deep_inventory()) goods += ({ item, environment(item) });
    // As names, since a destructed object would become 0 in the old list too.
    return map(goods, #'to_string);
}

// For /secure/characters.
nomask mapping query_record() {
    if (!is_root(previous_object())) return 0;
    saved_goods = list_goods();
    if (environment() && !clonep(environment()))
        place = environment()->query(P_NO_SAVE) ? query(P_SAVE_POINT) || RECOVERY_ROOM : object_name(environment());
    return ([
        "state": query_state(), "settings": query_settings(), "place": place, "items": pack_belongings(),
        "flags": query_flags(), "classes": query_classes(),
    ]);
}

// For /secure/characters.
nomask void restore_record(mapping record) {
    if (!is_root(previous_object())) return;
    name = query_name();
    restore_state(record["state"] || ([]));
    restore_settings(record["settings"] || ([]));
    restore_flags(record["flags"] || ([]));
    restore_classes(record["classes"] || ({}));
    place = record["place"];
    unpack(record["items"] || ({}), this_object());
}

protected void after_input() {
    if (implode(list_goods(), " ") != implode(saved_goods, " ")) CHARACTERS->save(this_object());
    send_vitals();
    update_effect();
}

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
    tell(environment()->describe(this_object()) || "You are somewhere strange.");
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

// Saves and leaves, for the "quit" command.
nomask void quit() {
    if (actor() == this_object()) depart();
}

private void enter_game() {
    call_out(#'save_regularly, SECONDS_BETWEEN_SAVES);
    tell("\nWelcome" + (place ? " back, " : ", ") + a_name() + ". Type \"help\" if you are lost.\n");
    foreach (string room: ({ place, START_ROOM, LIMBO }) - ({ 0 }))
        if (!environment()) catch(travel(room, 0, "wanders in."); reserve get_eval_cost() / 3);
    if (count_waiting()) tell("Some of your things cannot be loaded. They will be back when they are mended.");
    if (MAIL->count_unread(query_name())) tell("You have unread mail.");
    CHARACTERS->save(this_object());
    wake();
    start_scripts();
    publish("login");
}

// For /secure/login, once this object has the connection. `packages` are those of GMCP that the client wants.
nomask void connect(int is_back, string *packages = ({})) {
    if (!is_root(previous_object())) return;
    begin_effects(packages);
    begin_encoding();
    remove_call_out(#'depart);
    if (is_back && environment()) {
        tell("\nYou wake where you were.\n");
        act("wakes up.");
        arrived();
    } else {
        enter_game();
    }
    update_client();
}

// For the master.
nomask void lose_connection() {
    if (!is_root(previous_object())) return;
    call_out(#'depart, SECONDS_TO_COME_BACK);
    CHARACTERS->save(this_object());
    make_peace();
    publish("disconnect");
    act("falls asleep, standing up.");
}

protected void heart_beat() {
    ::heart_beat();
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
    object room;
    if (query(P_SAVE_POINT)) catch(room = load_object(query(P_SAVE_POINT)));
    travel(room || RECOVERY_ROOM, 0, "is carried in, dripping, and starts to breathe.");
    CHARACTERS->save(this_object());
    publish("die", killer);
}

// A player has nothing to set up again.
void refresh() {}

protected int clean_up(int references) { return is_player(this_object()) ? 0 : ::clean_up(references); }
