// Which labels run when: for what players and monsters do, for the clock, and for the timers of NPCs.
#include <mudlib.h>
#include <time.h>
#include <tls.h>
#include "limits.h"
#include "steps.h"

virtual inherit "/languages/athena/dialogue";
virtual inherit "/languages/athena/rooms";

#define CLOCK_LABELS "On(Clock|Minute|Hour|Day|Sun|Mon|Tue|Wed|Thu|Fri|Sat)[0-9]"
#define WEEKDAYS     ({ "Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat" })

private mapping spots = ([]);

// The same in every session, and beyond those of NPCs.
protected int id_of_name(string name) {
    return name && (1 << 30) + to_int("0x" + hash(TLS_HASH_SHA1, lower_case(name))[0..7]) / 4;
}

protected int id_of(object player) { return is_player(player) && id_of_name(player->query_name()); }

// The player of a name or an id, if in the game.
protected object player_for(int|string who) {
    if (stringp(who)) return find_player(who);
    if (who && who == id_of(run.player)) return run.player;
    foreach (object player: players())
        if (id_of(player) == who) return player;
    return 0;
}

// The player of an id that may be left out.
protected object subject(int|string who) {
    return who ? player_for(who) || fail("There is no player " + who + ".") : attached();
}

// A room has no inner places, but scripts can read back where they have put somebody, or whom that one has talked to.
protected void set_spot(object who, int x, int y) { spots[who] = ({ environment(who), x, y }); }

protected int *spot_of(object who) {
    return spots[who] && spots[who][0] == environment(who) ? spots[who][1..] : ({ 0, 0 });
}

protected struct npc npc_named(string name) {
    return realm.npcs[name[..LONGEST_NAME - 1]] || fail("There is no NPC \"" + name + "\".");
}

// Gives ({ npc, label }) for "NPC::OnLabel".
protected mixed *find_event(string event) {
    int at = strrstr(event, "::On");
    if (at < 0) fail("An event is written \"NPC::OnLabel\", not \"" + event + "\".");
    struct npc npc = npc_named(event[..at - 1]);
    return has_label(npc, event[at + 2..]) ? ({ npc, event[at + 2..] }) : fail("There is no event " + event + ".");
}

// As in Athena, a missing NPC or event is reported, and the script goes on. False if the look-up has failed.
protected int tolerate(closure look_up) {
    string error = catch(funcall(look_up); nolog);
    if (error) report(frame.script.file + ":" + frame.line + ": " + reason_of(error) + " (" + run.npc.name + ")");
    return !error;
}

// `origin` is the "file:line" that asked for it.
protected void trigger_event(string event, object player, string origin) {
    string error = catch(trigger(find_event(event)..., player); nolog);
    if (error) report(origin + ": " + reason_of(error));
}

protected void broadcast(string label, object player = 0) {
    foreach (struct npc npc: realm.listeners[label] || ({})) enqueue(new_run(npc, label, player));
    work();
}

private void strike_minute() {
    if (!sizeof(regexp(m_indices(realm.listeners), CLOCK_LABELS))) return;
    call_out(#'strike_minute, 60 - time() % 60);
    int *now = localtime();
    string clock = sprintf("%02d%02d", now[TM_HOUR], now[TM_MIN]);
    broadcast("OnMinute" + clock[2..]);
    broadcast("OnClock" + clock);
    broadcast("On" + WEEKDAYS[now[TM_WDAY]] + clock);
    if (!now[TM_MIN]) broadcast("OnHour" + clock[..1]);
    if (clock == "0000") broadcast(sprintf("OnDay%02d%02d", now[TM_MON] + 1, now[TM_MDAY]));
}

private string *labels_like(struct npc npc, string pattern) {
    return regexp(filter(m_indices(npc.script.blocks || ([])), #'stringp), pattern);
}

// Enters or removes an NPC as a listener to the events of the whole game.
protected void set_listening(struct npc npc, int is_listening) {
    foreach (string label: labels_like(npc, "^(OnPC|OnNPCKill|OnAgit|" CLOCK_LABELS ")")) {
        realm.listeners[label] = (realm.listeners[label] || ({})) - ({ npc });
        if (is_listening && has_label(npc, label)) realm.listeners[label] += ({ npc });
        if (!sizeof(realm.listeners[label])) m_delete(realm.listeners, label);
        else if (regmatch(label, CLOCK_LABELS) && find_call_out(#'strike_minute) < 0)
            call_out(#'strike_minute, 60 - time() % 60);
    }
}

protected int read_timer(struct npc npc) { return capped(npc.counted + (npc.started && now() - npc.started)); }

// The times of the OnTimer labels that are still to come, in order.
protected int *timer_stops(struct npc npc) {
    int *stops = map(labels_like(npc, "^OnTimer[1-9][0-9]{0,9}$"), (: to_int($1[7..]) :));
    return sort_array(filter(stops, #'>, npc.passed), #'>);
}

private void ring(struct npc npc, int time);

private void plan_timer(struct npc npc) {
    cancel_alarm(npc.alarm);
    int *stops = npc.started ? timer_stops(npc) : ({});
    npc.alarm = sizeof(stops) ? set_alarm(stops[0] - read_timer(npc), (: ring(npc, stops[0]) :)) : 0;
}

// Runs the label of that time, and those that are due with it, unless one of them changes the timer.
private void ring(struct npc npc, int time) {
    foreach (int stop: filter(timer_stops(npc), #'<=, max(time, read_timer(npc)))) {
        npc.passed = stop;
        plan_timer(npc);
        struct alarm planned = npc.alarm;
        trigger(npc, "OnTimer" + stop, npc.timed_player);
        if (npc.alarm != planned) return;
    }
}

protected void set_timer(struct npc npc, int milliseconds) {
    npc.counted = npc.passed = milliseconds;
    if (npc.started) npc.started = now();
    plan_timer(npc);
}

protected void set_timer_running(struct npc npc, int is_running) {
    npc.counted = read_timer(npc);
    npc.started = is_running && now();
    plan_timer(npc);
}

private void touch(struct npc npc, object player) {
    if (!has_label(npc, "OnTouch_")) return trigger(npc, has_label(npc, "OnTouch") ? "OnTouch" : START, player);
    if (npc.toucher && npc.toucher != player && environment(npc.toucher) == find_object(npc.room)) return;
    npc.toucher = player;
    trigger(npc, "OnTouch_", player);
}

private void untouch(struct npc npc, object player) {
    object *others = filter(all_inventory(environment(npc.body)) - ({ player }), #'is_player);
    trigger(npc, "OnUnTouch", player);
    if (npc.toucher != player) return;
    npc.toucher = 0;
    if (sizeof(others)) touch(npc, others[<1]);
}

// For an event of an NPC's body.
protected void npc_hears(struct npc npc, string event, object actor) {
    if (!is_player(actor)) {
        if (event == "enter" && npc.has_area) trigger(npc, "OnTouchNPC");
    } else if (event in ({ "talk", "touch" }) && fetch(own_variable(actor, "@(busy)"))) {
        actor->tell("You are busy.");
    } else if (event == "talk") {
        set_spot(actor, npc.x, npc.y);
        ATHENA->clear_floor(actor);
        if (npc.script.kind == "script") trigger(npc, START, actor);
        else npc.body->show_wares(actor);
    } else if (event == "touch" && (npc.has_area || has_label(npc, "OnTouch") || has_label(npc, "OnTouch_"))) {
        ATHENA->clear_floor(actor);
        touch(npc, actor);
    } else if (event == "enter" && npc.has_area) {
        touch(npc, actor);
    } else if (event == "leave" && npc.has_area) {
        untouch(npc, actor);
    }
}

private void broadcast_with(string label, object player, string variable, int value) {
    if (!realm.listeners[label] || !is_player(player)) return;
    assign((<place> temporary_scope(player), variable, 0), value);
    broadcast(label, player);
}

private void monster_dies(object monster, object killer) {
    struct spawn spawn = bury(monster);
    if (spawn && spawn.event != "")
        return trigger_event(spawn.event, is_player(killer) && killer, spawn.file + ":" + spawn.line);
    struct npc *listeners = realm.listeners["OnNPCKillEvent"];
    if (listeners)
        broadcast_with("OnNPCKillEvent", killer, "killedrid", listeners[0].script.glossary.ids[load_name(monster)]);
}

// For the map flag nightmaredrop. The player has already been carried off, and the killer is where it happened.
private void drop_things(object player, object killer) {
    object room = killer && environment(killer);
    mixed rule = room && flags_of(object_name(room))["nightmaredrop"];
    if (!pointerp(rule) || random(10000) >= rule[2]) return;
    object *things = rule[1] == "equip" ? player->query_equipment()
        : all_inventory(player) - (rule[1] == "all" ? ({}) : player->query_equipment());
    things = filter(things, (: !$1->query(P_FIXED) && (!rule[0] || load_name($1) == rule[0]) :));
    if (!sizeof(things)) return;
    object lost = things[random(sizeof(things))];
    move_object(lost, room);
    player->tell("You have left " + lost->the_name() + " where you fell.");
}

// For an event anywhere in the game.
protected void game_hears(string event, object actor, object other) {
    if (event == "refresh") return furnish(actor);
    if (!is_player(actor)) return event == "die" ? monster_dies(actor, other) : 0;
    switch (event) {
    case "arrive": return furnish(environment(actor));
    case "login":  return broadcast("OnPCLoginEvent", actor);
    case "logout": return broadcast("OnPCLogoutEvent", actor);
    case "level":  return broadcast("OnPCBaseLvUpEvent", actor);
    case "enter":
        if (realm.listeners["OnPCLoadMapEvent"] && flags_of(object_name(environment(actor)))["loadevent"])
            broadcast("OnPCLoadMapEvent", actor);
        return;
    case "die":
        drop_things(actor, other);
        broadcast_with("OnPCDieEvent", actor, "killerrid", id_of(other));
        return broadcast_with("OnPCKillEvent", other, "killedrid", id_of(actor));
    }
}
