// The staff's powers over players, and the log of their use. Each function checks who typed, works only on somebody of
// lower rank, and gives the answer for the one who typed.
//
// "mutes" has the mutes, "staff-log" the number of entries, and "staff-log/NUMBER" each of them.
#pragma no_clone, no_inherit

#include <debug_message.h>
#include <mudlib.h>

inherit "/secure/record";

#define ENTRIES_SEARCHED 1000

// From a name to ([ until, reason ]). An "until" of 0 is for good.
private mapping mutes;

private mapping query_mutes() { return mutes ||= (read_record("mutes") || ([]))["names"] || ([]); }

private int count_entries() { return (read_record("staff-log") || ([]))["last"]; }

// Logs what the member of staff who typed has done. Nothing in the game removes an entry.
void note(string deed) {
    string name = require_actor(RANK_WIZARD);
    int number = count_entries() + 1;
    write_record("staff-log", ([ "last": number ]));
    write_record("staff-log/" + number, ([ "time": time(), "by": name, "deed": deed ]));
    debug_message("Staff: " + name + " " + printable(uncoloured(deed)) + "\n", DMSG_LOGFILE | DMSG_STAMP);
}

// For an admin: the latest entries that have a word, oldest first.
mapping *query_log(string word, int most) {
    require_actor(RANK_ADMIN);
    mapping *entries = ({});
    int last = count_entries();
    for (int number = last; number > max(0, last - ENTRIES_SEARCHED) && sizeof(entries) < most; number--) {
        mapping entry = read_record("staff-log/" + number);
        if (entry && word in lower_case(entry["by"] + " " + entry["deed"])) entries += ({ entry });
    }
    return reverse(entries);
}

private string judge_rank(string name) {
    int rank = ACCOUNTS->query_rank(require_actor(RANK_WIZARD));
    if (!ACCOUNTS->exists(name)) return "There is no character of that name.";
    return ACCOUNTS->query_rank(name) < rank ? 0 : "You can do that only to somebody of lower rank.";
}

private string judge_present(string name) {
    return judge_rank(name) || !find_player(name) && capitalize(name) + " is not in the game.";
}

private int is_in_force(mapping mute) { return mute && (!mute["until"] || mute["until"] > time()); }

private string terms_of(mapping mute) {
    int minutes = (mute["until"] - time() + 59) / 60;
    return (mute["until"] ? " for " + minutes + (minutes == 1 ? " minute" : " minutes") : "") + ": " + mute["reason"];
}

// What a muted player is told, or 0 for any other.
string describe_mute(string name) {
    mapping mute = query_mutes()[name];
    return is_in_force(mute) && "You are muted" + terms_of(mute) + "\nYou can still \"tell\" the staff.";
}

string list_mutes() {
    require_actor(RANK_WIZARD);
    string *names = sort_array(m_indices(filter(query_mutes(), (: is_in_force($2) :))), #'>);
    return sizeof(names)
        ? implode(map(names, (: capitalize($1) + " is muted" + terms_of(mutes[$1]) :)), "\n") : "Nobody is muted.";
}

private void set_mute(string name, mapping mute) {
    mutes = filter(query_mutes() + ([ name: mute ]), (: is_in_force($2) :));
    write_record("mutes", ([ "names": mutes ]));
    if (find_player(name)) find_player(name)->tell(describe_mute(name) || "You may speak again.");
}

// Mutes a character. With 0 minutes that lasts until it is lifted.
string mute(string name, int minutes, string reason) {
    string refusal = judge_rank(name);
    if (refusal) return refusal;
    set_mute(name, ([ "until": minutes && time() + 60 * minutes, "reason": reason ]));
    note("muted " + name + terms_of(mutes[name]));
    return capitalize(name) + " is muted" + terms_of(mutes[name]);
}

string unmute(string name) {
    string refusal = judge_rank(name) || !describe_mute(name) && capitalize(name) + " is not muted.";
    if (refusal) return refusal;
    set_mute(name, 0);
    note("unmuted " + name);
    return capitalize(name) + " may speak again.";
}

string kick(string name, string reason) {
    string refusal = judge_present(name);
    if (refusal) return refusal;
    note("kicked " + name + ": " + reason);
    object player = find_player(name);
    player->tell(actor()->a_name() + " throws you out of the game: " + reason);
    player->act("is shown the door.");
    CHARACTERS->remove(player);
    return capitalize(name) + " is thrown out, and can come back. A ban would prevent that.";
}

// Why the one who typed may not force or move this living, or 0. The command does the deed itself, so that the code
// which it sets off is not called from /secure.
string judge_power_over(object target) {
    require_actor(RANK_WIZARD);
    return is_player(target) && judge_rank(target->query_name());
}
