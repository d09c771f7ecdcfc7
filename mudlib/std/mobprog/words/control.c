// Mob commands for a mob's memory, for calling programs, and for making others act.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define MOST_FORCED      500
#define BEATS_PER_SECOND 4
#define LONGEST_LAG      250

protected void create() {
    add_command("delay", "1..1000000");
    add_command("cancel", "");
    add_command("remember", "anyone");
    add_command("forget", "");
    add_command("counter", "zero", "number");
    add_command("call", "program who-or-null? thing-or-null? thing-or-null?");
    add_command("gcall", "program who-or-null? thing-or-null? thing-or-null?");
    add_command("force", "crowd command");
    add_command("gforce", "who command");
    add_command("addlag", "who 1..999");
    add_command("vforce", "file:mob command");
    add_command("mforce", "who command");
}

void mob_delay(struct run run, int pulses) { mind_of(run, run.self)->set_delay(pulses); }

void mob_cancel(struct run run) { mind_of(run, run.self)->set_delay(0); }

void mob_remember(struct run run, object who) { mind_of(run, run.self)->remember(who); }

void mob_forget(struct run run) { mind_of(run, run.self)->remember(0); }

void mob_counter(struct run run, int|string change) {
    object mind = mind_of(run, run.self);
    mind->set_counter(change == "zero" ? 0 : mind->query_counter() + change);
}

void mob_call(struct run run, string file, string name, object actor, object item, object other_item) {
    struct run called = (<run> mob: mind_of(run, run.self), user: run.self == run.user && run.user,
        actor: actor, item: item, other_item: other_item, amount: run.amount);
    RUNNER->start(called, file, name);
    run.permits_exit ||= called.permits_exit;
}

void mob_gcall(struct run run, string file, string name, object actor, object item, object other_item) {
    if (!actor) return mob_call(run, file, name, 0, item, other_item);
    foreach (object member: group_here(actor))
        if (member && run.mob && run.self && environment(member) == here(run))
            mob_call(run, file, name, member, item, other_item);
}

// The variables stay those of the mob that forces. Wizards cannot be forced.
private void compel(struct run run, object who, closure action, int is_restricted = 0) {
    if (!who || who == run.self || is_player(who) && who->query_rank() >= RANK_WIZARD) return;
    struct run forced = copy(run);
    forced.self = who;
    forced.is_restricted = is_restricted;
    funcall(action, forced);
}

void mob_force(struct run run, object *crowd, closure action) {
    foreach (object who: crowd) compel(run, who, action, is_player(who));
}

void mob_gforce(struct run run, object who, closure action) {
    if (who != run.self) mob_force(run, group_here(who), action);
}

// Lag adds up only to a limit, so that no script can hold a player for good. Wizards get none.
void mob_addlag(struct run run, object who, int beats) {
    if (is_player(who) && who->query_rank() >= RANK_WIZARD) return;
    who->add_lag(max(0, min((beats + BEATS_PER_SECOND - 1) / BEATS_PER_SECOND, LONGEST_LAG - who->query_lag())));
}

void mob_vforce(struct run run, string file, closure action) {
    foreach (object who: RUNNER->find_everywhere(file, 1, MOST_FORCED))
        if (who && !is_player(who) && !sizeof(who->query_enemies())) compel(run, who, action);
}

void mob_mforce(struct run run, object who, closure action) { compel(run, who, action); }
