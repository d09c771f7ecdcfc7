// Waiting rooms: an NPC holds up a sign, and players join its queue with the "queue" command.
#include <mudlib.h>
#include "../limits.h"

virtual inherit "/languages/athena/commands/people";
virtual inherit "/languages/athena/commands/world";

struct queue {
    // With the NPC itself.
    int limit;
    string event;
    int trigger;
    int fee;
    int lowest_level;
    int highest_level;
    int is_disabled;
    object *members;
};

// By the NPC.
private mapping queues = ([]);

// Those who have left the room have left the queue.
private object *members_of(struct npc npc) {
    struct queue queue = queues[npc];
    return queue ? queue.members = filter(queue.members, (: $1 && present($1, find_object(npc.room)) :)) : ({});
}

private int is_queuing(object player) { return sizeof(filter(queues, (: player in members_of($1) :))) > 0; }

private void check_trigger(struct npc npc) {
    struct queue queue = queues[npc];
    if (queue && queue.event != "" && !queue.is_disabled && sizeof(members_of(npc)) >= max(1, queue.trigger))
        trigger_event(queue.event, 0, npc.file + ":" + npc.line);
}

private void send_away(struct npc npc, object *members) {
    members->tell("You are no longer in the queue.");
    if (queues[npc]) queues[npc].members -= members;
}

private string judge_joiner(struct npc npc, object player) {
    struct queue queue = queues[npc];
    int level = player->query(P_LEVEL);
    if (queue.limit < 2) return "That is only a sign.";
    if (sizeof(members_of(npc)) + 1 >= queue.limit) return "The queue is full.";
    if (level < queue.lowest_level) return "You must be of level " + queue.lowest_level + " for that.";
    if (level > queue.highest_level) return "That is only for those up to level " + queue.highest_level + ".";
    return player->query(P_COINS) < queue.fee ? "You need " + pence(queue.fee) + " for that." : 0;
}

// For an event of an NPC's body.
protected void queue_hears(struct npc npc, string event, object player) {
    if (!queues[npc] || event != "queue" && event != "leave") return;
    if (player in members_of(npc)) return send_away(npc, ({ player }));
    if (event == "leave") return;
    string refusal = judge_joiner(npc, player);
    if (refusal) return player->tell(refusal);
    foreach (struct npc other: queues) queues[other].members -= ({ player });
    queues[npc].members += ({ player });
    player->tell("You join the queue, as number " + sizeof(queues[npc].members) + ".");
    player->act("joins the queue.");
    check_trigger(npc);
}

private void do_waitingroom(string title, int limit, string event = "", int trigger = limit, int fee = 0,
    int lowest_level = 1, int highest_level = LARGEST_NUMBER, string name = 0) {
    struct npc npc = npc_or_own(name);
    queues = filter(queues, (: !$1.is_unloaded :));
    if (queues[npc]) return;
    queues[npc] = (<queue> limit, event, trigger, max(0, fee), lowest_level, highest_level, 0, ({}));
    npc.sign = shown(title[..59]);
    npc.has_queue = limit > 1;
    embody(npc);
}

private void do_delwaitingroom(string name = 0) {
    struct npc npc = npc_or_own(name);
    send_away(npc, members_of(npc));
    m_delete(queues, npc);
    npc.sign = 0;
    npc.has_queue = 0;
    embody(npc);
}

private void switch_event(int is_disabled, string name) {
    struct npc npc = npc_or_own(name);
    if (queues[npc]) queues[npc].is_disabled = is_disabled;
    check_trigger(npc);
}

private void do_warpwaitingpc(string map, int x, int y, int count = 0, string name = 0) {
    struct npc npc = npc_or_own(name);
    struct queue queue = queues[npc];
    int *ids = ({});
    foreach (object player: queue ? members_of(npc)[..max(0, count || queue.trigger) - 1] : ({})) {
        if (!player->add_coins(-queue.fee)) {
            send_away(npc, ({ player }));
            continue;
        }
        if (queue.fee) player->tell("You hand over " + pence(queue.fee) + ".");
        queue.members -= ({ player });
        ids += ({ id_of(player) });
        send_all(({ player }), map, x, y);
    }
    fill_named("$@warpwaitingpc", ids);
    fill_named("$@warpwaitingpcnum", ({ sizeof(ids) }));
}

private int|string do_getwaitingroomstate(int type, string name = 0) {
    struct npc npc = npc_or_own(name);
    struct queue queue = queues[npc];
    if (!queue) return -1;
    int count = sizeof(members_of(npc));
    if (!type) fill_named("$@chatmembers", map(members_of(npc), #'id_of));
    mapping states = ([
        0: count, 1: queue.limit, 2: queue.trigger, 3: queue.is_disabled, 4: npc.sign, 5: "", 16: queue.event,
        32: count + 1 >= queue.limit, 33: count >= queue.trigger, 34: queue.lowest_level, 35: queue.highest_level,
        36: queue.fee,
    ]);
    return type in states ? states[type] : -1;
}

private void do_waitingroomkick(string name = 0, int|string who = 0) {
    struct npc npc = npc_or_own(name);
    send_away(npc, who ? members_of(npc) & ({ player_for(who) }) : members_of(npc));
}

protected void define_queues() {
    define("waitingroom", "si?siiiis", #'do_waitingroom);
    define("delwaitingroom", "?s", #'do_delwaitingroom);
    define("enablewaitingroomevent", "?s", (: switch_event(0, $1) :));
    define("disablewaitingroomevent", "?s", (: switch_event(1, $1) :));
    define("warpwaitingpc", "sii?is", #'do_warpwaitingpc);
    define("getwaitingroomstate", "i?s", #'do_getwaitingroomstate);
    define("waitingroomkick", "?sv", #'do_waitingroomkick);
    define("checkchatting", "?s", (: is_queuing(subject($1)) :));
    define("kickwaitingroomall", "?s", #'do_waitingroomkick);
}
