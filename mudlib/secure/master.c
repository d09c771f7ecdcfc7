// The driver asks this object how the game works and what code may do. Its applies are protected, so only
// the driver can call them. The rules on rights are in master/access.c.
#pragma no_clone, no_inherit, no_shadow, no_simul_efuns

#include "/include/keeping.h"
#include "/include/mudlib.h"
#include "/sys/protocols.h"
#include "/sys/rtlimits.h"

inherit "/secure/master/access";
inherit "/secure/master/hooks";

#define TICKS_TO_CHECK 200000000
// Who checks the scripts with each extension.
#define SCRIPT_CHECKERS ([ ".prog": "/daemons/mobprogs", ".npc": "/daemons/athena" ])

protected string get_master_uid() { return "root"; }

protected string get_simul_efun() {
    load_object("/secure/simul_efun");
    return "/secure/simul_efun";
}

// A domain that has something to do at each start has a start_up.c.
private string *domain_files() {
    return filter(map(get_dir("/domains/") || ({}), (: "/domains/" + $1 + "/start_up.c" :)), (: file_size($1) > 0 :));
}

protected string *epilog(int no_preload) {
    // One player must not see what another has done before it is on the disk.
    store_hold_all(1);
    return ({ ERRORS, ACCOUNTS, ADMIN, RELOADER, CHARACTERS, MAIL, COMMANDS, LOGIN, PLAYER, START_ROOM, NPCS, ATHENA })
        + domain_files() + (HAS_INTERMUD && store_get("intermud/spool") ? ({ INTERMUD }) : ({}));
}

protected void preload(string file) {
    object loaded = load_object(file);
    if (loaded) loaded->start_up();
}

// A mobprog stands for a monster's file, and a clone for a program that has moved.
protected object compile_object(string file) {
    if (file[<7..] == ".prog.c") return MOBPROGS->make_blueprint(file[..<3]);
    string moved = moved_to(absolute_path(file));
    return moved && clone_object(moved);
}

protected object connect() { return clone_object(LOGIN); }

protected object connect_binary(int port) { return clone_object(PACKETS); }

protected void disconnect(object user) { user->lose_connection(); }

protected void receive_udp(string address, bytes datagram, int port) {
    if (HAS_INTERMUD) INTERMUD->receive(address, port, datagram);
}

protected void notify_shutdown(string reason) {
    if (reason) return;
    CHARACTERS->save_all();
    NPCS->save_all();
    ROOMS->save_all();
}

protected void remove_player(object user) {
    tell_object(user, "\nThe game is closing down.\n");
    destruct(user);
}

// In the new driver, or in the old one with the reason why the game has stayed there.
protected void finish_restart(string failure) { ADMIN->report_restart(failure); }

// The heap is nearly full, and the driver has found nothing to free.
protected void slow_shut_down(int minutes) { ADMIN->close_for_memory(minutes); }

// For each object of an "update" on the console.
protected void refresh_object(object ob) { ob->refresh(); }

// For an "update" on the console of a file that is not LPC: 1 if it is done, or what went wrong.
protected int|string update_file(string file) {
    if (file[<4..] == ".npc") return "A wizard loads this file in the game, with \"athena load\".";
    return file[<5..] == ".prog" && (MOBPROGS->reload(file) || 1);
}

// For "mudlark check".
protected string *get_checked_extensions() { return sort_array(m_indices(SCRIPT_CHECKERS), #'>); }

protected mixed **check_file(string file) {
    // The game may spread the loading of a large file over several evaluations.
    return limited((: call_strict(SCRIPT_CHECKERS["." + explode(file, ".")[<1]], "check", file) :),
        LIMIT_EVAL, TICKS_TO_CHECK);
}

protected mixed valid_sftp(string question, string name, mixed detail, string address) {
    return SFTP->judge(question, name, detail, address);
}

protected void notify_sftp(int port, string fingerprint) {
    if (port || find_object(SFTP)) SFTP->note_port(port, fingerprint);
}

// What listing sites learn about the game.
protected mapping get_mssp() {
    return ([
        "NAME": MUD_NAME, "CODEBASE": "Mudlark", "FAMILY": "LPMud",
        "PLAYERS": sizeof(filter(users(), #'is_player)),
    ]);
}

// find_object() here and below, since the error may be in that very file.
private string explained(string message) {
    object simul_efuns = find_object("/secure/simul_efun");
    return simul_efuns && simul_efuns->with_spelling(message) || message;
}

protected void log_error(string file, string message, int is_warning, int line) {
    object errors = find_object(ERRORS);
    if (errors) errors->note_compile_error(file, explained(message));
    if (find_object(EDITOR)) EDITOR->note_compile_error(file, explained(message), is_warning, line);
}

protected void runtime_error(string message, string program, string object_name, int line) {
    object errors = find_object(ERRORS);
    if (errors) errors->note_runtime_error(explained(message), program);
    if (find_object(EDITOR)) EDITOR->note_runtime_error(explained(message));
}

// A player's heart goes on, whatever a monster or a room did wrong during its beat.
protected int heart_beat_error(object culprit) { return is_player(culprit); }

// For the file names that are typed in ed.
protected string make_path_absolute(string path) { return this_player()->resolve(path); }

// Where ed leaves unsaved work when the connection is lost.
protected string get_ed_buffer_save_file_name(string file) {
    return "/players/" + this_player()->query_name() + "/" + explode(file, "/")[<1] + ".unsaved";
}
