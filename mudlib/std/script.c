// The script of a database NPC, or a class that NPCs and players can join. "help npc" has the commands.
//
// `me` is the NPC or the player. Describe it in setup(), and define public functions for the events of "man base" and
// "man npc", which also has the actions. Of the scripts that have a function for an event, the first gets it. These
// two go to each script:
//
//   on_created()                              once: the NPC is added or reset, or the class is joined
//   on_initialized()                          at each later start: a restart, a login, an update
//
// This goes to a player's classes and to the room, when a client has changed a flag:
//
//   on_client_flag(object player, string flag, mixed value)
//
// A function for an event may be async, and can then await(sleep(5)). Other code can call a public function as
// npc->function() or player->function(). Variables are lost at a restart; "man set_flag" tells of what is not.
#include <driver_info.h>
#include <mudlib.h>
#include <rtlimits.h>

inherit "/std/script/output";

#define MOST_SLEEPS    100
#define SHORTEST_SLEEP 0.05
// From here on, a fraction of a second is dropped.
#define LONGEST_FINE_SLEEP 3600

private int sleeps;
// From each coroutine that sleeps by call_after() to its timer.
private mapping naps = ([]);

// Describes `me` and joins classes. It runs at each start, and when a class is joined or left, so it should not act.
protected void setup() {}

nomask void attach() { me ||= previous_object(); }

nomask void run_setup() {
    if (previous_object() == me) setup();
}

private void wake_up(coroutine sleeper) {
    m_delete(naps, sleeper);
    // All call_outs of an owner share one cycle's ticks, and a script should have its usual share.
    int most = driver_info(DI_CURRENT_RUNTIME_LIMITS)[LIMIT_EVAL];
    if (get_eval_cost() < most / 4) return call_out(#'wake_up, 1, sleeper);
    sleeps--;
    if (me && sleeper) me->resume_script(sleeper);
}

// await(sleep(5)) lets five seconds pass, in which the game and other events go on; sleep(0.1) is a tenth, and 0.05 the
// least. A new boot or an update ends a sleep, and the rest of its function never runs; a timer outlasts both.
protected async void sleep(int|float seconds) {
    if (sleeps >= MOST_SLEEPS) raise_error("A script can be in at most 100 sleeps at once.\n");
    if (floatp(seconds) && seconds < LONGEST_FINE_SLEEP)
        naps[this_coroutine()] = call_after(#'wake_up, to_int(1000 * max(SHORTEST_SLEEP, seconds) + 0.5), this_coroutine());
    else call_out(#'wake_up, max(1, to_int(seconds)), this_coroutine());
    sleeps++;
    yield();
}

nomask void stop_sleeping() {
    if (previous_object() != me) return;
    for (; sleeps; sleeps--) remove_call_out(#'wake_up);
    foreach (coroutine sleeper, int timer: naps) cancel_call_after(timer);
    naps = ([]);
}

// For with() of <with.h>: the objects for an object, an NPC's name or id, "@" and a player's name, or an array of those.
protected object *find_for_with(mixed who) {
    return map(pointerp(who) ? who : ({ who }), function object(mixed each) {
        if (objectp(each) || !each) return each;
        return stringp(each) && each[0..0] == "@" ? find_player(each[1..]) : find_npc(each);
    }) - ({ 0 });
}

// Makes a database NPC from a script of the same owner, and gives it. Without a name it is called "npc" and its id.
protected object add_npc(string script, object|string room = environment(me), string name = 0) {
    return NPCS->add(name, absolute_path(script, absolute_path("..", load_name())), to_string(room));
}

// "update" calls this.
nomask void refresh() {
    if (is_root(previous_object()) && me) me->restart_scripts();
}
