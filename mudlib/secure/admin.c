// What only admins can do. Each function checks who typed, and gives the answer for that player.
#pragma no_clone, no_inherit

#include <debug_message.h>
#include <habits.h>
#include <mudlib.h>
#include <strings.h>

inherit "/secure/record";

// The seconds before a shutdown at which everybody is reminded.
#define REMINDERS ({ 3600, 1800, 900, 600, 300, 120, 60, 30, 10, 0 })

// Never stored or logged. There is a new one at each start until somebody has used one.
private string claim_code;
// Who waits to hear how the driver's restart went.
private string restarter;
// When the game is to close, or 0, and why.
private int closes_at;
private string closing_reason;

void start_up() {
    require_root();
    if (read_record("claimed")) return;
    claim_code = random_code();
    debug_message("\nThis world has no admin yet. Make a character, and type:  claim " + claim_code + "\n\n",
        DMSG_STDOUT);
}

private void make_home(string name) {
    string home = "/players/" + name;
    foreach (string folder: ({ "/players", home, home + "/secure" })) mkdir(folder);
    if (file_size(home + "/workroom.c") < 0) copy_file("/doc/examples/workroom.c", home + "/workroom.c");
}

private void inform(string name, string text) {
    object player = find_player(name);
    if (player) player->tell(text);
}

private void give_rank(string name, int rank) {
    ACCOUNTS->update(name, ([ "rank": rank ]));
    if (rank > RANK_PLAYER) make_home(name);
    object player = find_player(name);
    if (player) snoop(player);
    inform(name, "You are now " + ({ "a player.", "a wizard.", "an admin." })[rank]
        + (rank > RANK_PLAYER ? " Type \"help building\" to begin." : ""));
}

string claim(string code) {
    string name = require_actor();
    if (!claim_code || code != claim_code) return "That is not the code.";
    claim_code = 0;
    write_record("claimed", ([ "by": name, "time": time() ]));
    give_rank(name, RANK_ADMIN);
    return 0;
}

// Why the admin cannot do this to that character, or 0. Not to oneself, so that one admin always remains.
private string obstacle(string name) {
    if (name == require_actor(RANK_ADMIN)) return "Another admin must do that to you.";
    return ACCOUNTS->exists(name) ? 0 : "There is no character of that name.";
}

string set_rank(string name, int rank) {
    if (obstacle(name)) return obstacle(name);
    if (rank < RANK_PLAYER || rank > RANK_ADMIN) return "There is no such rank.";
    STAFF->note("gave " + name + " the rank of " + RANK_NAMES[rank]);
    give_rank(name, rank);
    return capitalize(name) + " now has the rank of " + RANK_NAMES[rank] + ".";
}

// Grants a wizard a domain, or takes it away.
string set_domain(string name, string domain, int is_granted) {
    require_actor(RANK_ADMIN);
    if (ACCOUNTS->query_rank(name) == RANK_PLAYER) return "There is no wizard of that name.";
    if (!regmatch(domain, "^[a-z][a-z0-9_]{0,31}$") || domain == "secure")
        return "The name of a domain has small letters, digits and _.";
    string *domains = ACCOUNTS->query_domains(name) - ({ domain }) + (is_granted ? ({ domain }) : ({}));
    ACCOUNTS->update(name, ([ "domains": domains ]));
    STAFF->note(is_granted ? "granted " + name + " " + domain : "took " + domain + " from " + name);
    if (is_granted) mkdir("/domains/" + domain);
    return capitalize(name) + (is_granted ? " can now" : " can no longer") + " write in /domains/" + domain + ".";
}

// A reason of 0 lifts the ban.
string set_ban(string name, string reason) {
    if (obstacle(name)) return obstacle(name);
    ACCOUNTS->update(name, ([ "ban": reason ]));
    STAFF->note(reason ? "banned " + name + ": " + reason : "unbanned " + name);
    if (!reason) return capitalize(name) + " may play again.";
    inform(name, "You are banned: " + reason);
    if (find_player(name)) CHARACTERS->remove(find_player(name));
    return capitalize(name) + " is banned.";
}

string reset_password(string name) {
    if (obstacle(name)) return obstacle(name);
    object admin = actor();
    STAFF->note("reset the password of " + name);
    string password = random_code();
    password_hash(password, function void(string hash) {
        if (!admin || !hash) return;
        // Whoever had taken the account may have left a key for SFTP.
        ACCOUNTS->update(name, ([ "hash": hash, "keys": ({}) ]));
        admin->tell(capitalize(name) + "'s new password is " + password);
    });
    return 0;
}

private string span_of(int seconds) {
    return seconds < 60 ? seconds + " seconds" : seconds == 60 ? "1 minute" : seconds / 60 + " minutes";
}

private void warn(string when) {
    players()->tell(coloured("RED", "The game closes " + when + (closing_reason ? ": " + closing_reason : ".")));
}

private void remind(int seconds) {
    warn(seconds ? "in " + span_of(seconds) : "now");
    if (!seconds) return shutdown();
    int next = max(filter(REMINDERS, #'<, seconds));
    call_out(#'remind, seconds - next, next);
}

// Saves everybody and stops the game, after a countdown if there are any minutes. That replaces an earlier one.
void shut_down(int minutes = 0, string reason = 0) {
    require_actor(RANK_ADMIN);
    STAFF->note("shut the game down" + (minutes ? ", in " + span_of(60 * minutes) : "")
        + (reason ? ": " + reason : ""));
    remove_call_out(#'remind);
    closes_at = time() + 60 * minutes;
    closing_reason = reason;
    remind(60 * minutes);
}

// The seconds until a shutdown, or 0 if none is coming.
int query_countdown() { return closes_at && max(1, closes_at - time()); }

string cancel_shutdown() {
    require_actor(RANK_ADMIN);
    if (!closes_at) return "No shutdown is coming.";
    STAFF->note("cancelled the shutdown");
    remove_call_out(#'remind);
    closes_at = 0;
    players()->tell(coloured("GREEN", "The game stays open after all."));
    return 0;
}

string restart() {
    string name = require_actor(RANK_ADMIN);
    string refusal = catch(restart_driver(); nolog);
    if (refusal) return trim(refusal[1..], TRIM_BOTH, "\n");
    STAFF->note("restarted the driver");
    restarter = name;
    return "Restarting the driver.";
}

// For the master.
void report_restart(string failure) {
    require_root();
    if (restarter) inform(restarter, failure ? "The restart has failed. " + failure : "The new driver has taken over.");
    restarter = 0;
}

private void count_down(int minutes) {
    if (minutes <= 0) return shutdown(1);
    call_out(#'count_down, 60, minutes - 1);
    CHARACTERS->save_all();
    NPCS->save_all();
    players()->tell(coloured("RED",
        "The game is short of memory, and closes in " + minutes + (minutes == 1 ? " minute." : " minutes.")));
}

// For the master. The exit code is 1, so that whatever runs the game starts it again.
void close_for_memory(int minutes) {
    require_root();
    if (find_call_out(#'count_down) < 0) count_down(minutes);
}
