// Lets a .prog file play a thing or a room. "help mobprogs" has the triggers.
//
//   inherit ROOM;
//   inherit SCRIPTED;
//
//   protected void create() {
//       ::create();
//       set(P_SHORT, "The bell loft");
//       set_script("loft.prog");
//   }
//
// It works through init() and the event functions below. An heir that has one of those should call this one's too. A
// plain thing needs no LPC: a file with ">object" can be cloned like a mob's.
#include "/std/mobprog/mobprog.h"

inherit "/std/mobprog/triggers";
inherit "/std/npc/limits";

private string script_file;

private int is_room() { return !!function_exists("query_exits", this_object()); }

private int set_off(string kind, object actor = 0, mixed value = 0) {
    return has_trigger(kind) && !!run_script(#'fire, kind, actor, value);
}

private int is_awake() {
    object room = place_of(this_object());
    return this_object()->query("update_always") || room && sizeof(filter(all_inventory(room), #'is_player));
}

private void pulse() {
    if (!is_awake() || !has_trigger("random") && !has_trigger("fight")) return;
    call_out(#'pulse, SECONDS_PER_PULSE);
    set_off("random");
    if (!this_object() || !has_trigger("fight") || !is_room() && living(environment())) return;
    object *present = all_inventory(place_of(this_object()) || this_object());
    foreach (object fighter: filter(present, (: is_player($1) && sizeof($1->query_enemies()) :))[0..0])
        set_off("fight", fighter);
}

private void start_pulsing() {
    if ((has_trigger("random") || has_trigger("fight")) && find_call_out(#'pulse) < 0)
        call_out(#'pulse, SECONDS_PER_PULSE);
}

private void strike_hour() {
    if (!has_trigger("schedule")) return;
    call_out(#'strike_hour, SECONDS_TO_HOUR);
    set_off("schedule", 0, GAME_HOUR);
}

private void end_delay() { set_off("delay"); }

// The pulses until its delay trigger fires, or 0.
int query_delay() {
    int seconds = find_call_out(#'end_delay);
    return seconds < 0 ? 0 : (seconds - 1) / SECONDS_PER_PULSE + 1;
}

// Starts the delay anew; 0 cancels it.
void set_delay(int pulses) {
    remove_call_out(#'end_delay);
    if (pulses > 0) call_out(#'end_delay, pulses * SECONDS_PER_PULSE);
}

// Gives it the triggers of a file, and the description if that has an ">object". The file may be relative to its own.
protected void set_script(string file) {
    string path = absolute_path(file, absolute_path("..", load_name()));
    struct script loaded = MOBPROGS->query_script(path);
    foreach (mixed *error: find_strange_triggers(loaded, is_room() ? "room" : "thing"))
        raise_error(error[0] + ":" + error[1] + ": " + error[3] + "\n");
    script = loaded;
    foreach (string property, mixed value: script.is_thing ? script.properties : ([]))
        this_object()->set(property, copy(value));
    if (!clonep() && !is_room()) return;
    if (script_file != path) MOBPROGS->enrol(script_file = path);
    if (has_trigger("schedule") && find_call_out(#'strike_hour) < 0) call_out(#'strike_hour, SECONDS_TO_HOUR);
    if (is_awake()) start_pulsing();
}

// A copy of the script that it runs, or 0.
struct script query_script() { return deep_copy(script); }

private int take_command(string argument);

// Starts its pulse, and gives a living the verbs of its script.
void init() {
    if (!script) return;
    if (is_player(this_player())) start_pulsing();
    if (environment() == this_player()) this_player()->add_carried_listener(this_object());
    if (has_trigger("command") || has_trigger("event")) add_action(#'take_command, "", 1);
}

// For /daemons/mobprogs, when its script has changed.
void reload_script() {
    if (previous_object() != find_object(MOBPROGS)) return;
    int had_verbs = has_trigger("command") || has_trigger("event");
    set_script(script_file);
    if (had_verbs) return;
    object *near = is_room() ? all_inventory() : environment() ? all_inventory(environment()) + ({ environment() }) : ({});
    object outer = this_player();
    foreach (object who: filter(near, #'living)) {
        set_this_player(who);
        init();
    }
    set_this_player(outer);
}

// "VERB THING", or "VERB THING on TARGET", where the thing is this one. What is typed only chooses among what is near.
private int use(string verb, string argument) {
    object user = this_player();
    object *near = all_inventory(user) + user->query_surroundings();
    string *parts = regexplode(argument, " (on|at|with) ");
    if (select_object(near, parts[0]) != this_object()) return 0;
    object target = sizeof(parts) > 2 && (parts[2] in ({ "me", "self" }) ? user : select_object(near, parts[2]));
    if (sizeof(parts) > 2 && !target) return notify_fail("You see nothing like that.\n");
    object living_target = target && living(target) && target, thing = !living_target && target;
    struct trigger trigger = has_trigger("event") && is_player(user) && pick_trigger("event", verb);
    if (trigger)
        return start_trigger(trigger, (<run> user: user, actor: living_target, item: thing, other_item: this_object()));
    trigger = has_trigger("command") && pick_trigger("command", verb);
    return trigger && start_trigger(trigger, (<run> actor: user, other: living_target, item: thing));
}

private int take_command(string argument) {
    string verb = query_verb(), line = implode(words_of(lower_case(query_command())), " ");
    argument = split_word(line)[1];
    // Words beyond the verb, as in "pull rope", are part of what must be typed.
    foreach (struct trigger trigger: script.triggers["command"] || ({}))
        if (" " in trigger.argument ? regreplace(line, " the ", " ", 1) == trigger.argument
            : is_room() && verb == trigger.argument) {
            set_off("command", this_player(), trigger.argument);
            return 1;
        }
    struct trigger *all = (script.triggers["command"] || ({})) + (script.triggers["event"] || ({}));
    return !is_room() && verb in map(all, (: $1.argument :)) && run_script(#'use, verb, argument);
}

// Whether an exit trigger keeps somebody from leaving.
int bars_exit(object who, string direction) {
    return (has_trigger("exit") || has_trigger("exall")) && run_script(#'fire_exit, who, direction);
}

void on_enter(object actor, string from) {
    if (script && actor != environment() && environment(actor) == place_of(this_object())) run_script(#'fire_greeting, actor);
}

void on_say(object actor, string text) { set_off("speech", actor, plain(text)); }

void on_get(object actor, object item) {
    if (item && (item == this_object() || is_room())) set_off("get", actor, item);
}

void on_drop(object actor, object item) {
    if (item && (item == this_object() || is_room())) set_off("drop", actor, item);
}

void on_give(object actor, object item) {
    if (item == this_object()) set_off("give", actor, item);
}

void on_wear(object actor) { set_off("wear", actor); }

void on_remove(object actor) { set_off("remove", actor); }

void on_touch(object actor) { set_off("touch", actor); }

void on_attack(object actor, object victim) { set_off("kill", actor); }

void on_death(object victim, object killer) { set_off("death", victim); }

void on_round(object enemy) {
    if (environment() && this_object() in (environment()->query_equipment() || ({}))) set_off("fight", enemy);
}

protected string locate_error() { return RUNNER->locate(); }
