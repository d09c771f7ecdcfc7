// Mob commands that show text.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

protected void create() {
    foreach (string name: ({ "echo", "decho", "asound", "zecho", "gecho", "addlog" })) add_command(name, "text");
    add_command("echoat", "who text");
    add_command("echoaround", "who text");
    add_command("asset", "who art picture number?", "who sound word number?");
}

// To players only, so that an echo sets off no act trigger.
private void show(object *listeners, string text) { filter(listeners, #'is_player)->tell(capitalize(text)); }

// Wizards are told that it comes from a script.
private void broadcast(object *listeners, string text) {
    foreach (object player: listeners)
        player->tell((player->query_rank() >= RANK_WIZARD ? "mob echo> " : "") + capitalize(text));
}

void mob_echo(struct run run, string text) { show(all_inventory(here(run)), text); }

void mob_decho(struct run run, string text) { show(others(run), text); }

void mob_echoat(struct run run, object who, string text) { show(({ who }), text); }

void mob_echoaround(struct run run, object who, string text) {
    show(all_inventory(environment(who)) - ({ who }), text);
}

void mob_asound(struct run run, string text) {
    object home = here(run);
    foreach (object room: mkmapping(map(m_values(home->query_exits() || ([])), #'find_object) - ({ 0, home })))
        show(all_inventory(room), text);
}

void mob_zecho(struct run run, string text) {
    string area = area_of(here(run));
    broadcast(filter(players(), (: environment($1) && area_of(environment($1)) == area :)), text);
}

void mob_gecho(struct run run, string text) { broadcast(players(), text); }

// A picture is text. A sound is for the client to find and play.
void mob_asset(struct run run, object who, string type, string content, int beats) {
    if (!is_player(who) || !interactive(who)) return;
    if (type == "art") who->tell_unwrapped(content);
    else who->play_sound(content);
}

void mob_addlog(struct run run, string text) {
    object writer = function_exists("write_log", run.mob) ? run.mob : run.chain.origin;
    if (writer) writer->write_log((run.self->query(P_SHORT) || run.self->a_name()) + " (" + file_of(run.self) + "): " + text);
}
