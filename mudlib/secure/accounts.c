// Names, password hashes, ranks and bans. The key of an account is "account/NAME".
#pragma no_clone, no_inherit

#include <mudlib.h>

inherit "/secure/record";

#define SHORTEST_PASSWORD 8
#define LONGEST_PASSWORD  200

private mapping cache = ([]);

private mapping account_of(string name) {
    if (!name || !regmatch(name, "^[a-z]{2,16}$")) return 0;
    mapping account = cache[name] || read_record("account/" + name);
    if (account) cache[name] = account;
    return account;
}

private void change(string name, mapping changes) {
    mapping account = (account_of(name) || ([ "rank": RANK_PLAYER, "domains": ({}), "created": time() ])) + changes;
    if (changes["hash"]) account["has_all_letters"] = 1;
    write_record("account/" + name, account);
    cache[name] = account;
}

int exists(string name) { return !!account_of(name); }

int query_rank(string name) { return (account_of(name) || ([]))["rank"]; }

// The domains in which a wizard may write.
string *query_domains(string name) { return copy((account_of(name) || ([]))["domains"] || ({})); }

// The reason for a ban, or 0.
string query_ban(string name) { return (account_of(name) || ([]))["ban"]; }

string query_hash(string name) {
    require_root();
    return account_of(name)["hash"];
}

// Creates the account if need be.
void update(string name, mapping changes) {
    require_root();
    change(name, changes);
}

// What is wrong with a new password, or 0.
string judge_password(string password) {
    if (sizeof(password) < SHORTEST_PASSWORD || sizeof(password) > LONGEST_PASSWORD)
        return "A password has " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters.";
    return 0;
}

// A password that was set from a Latin-1 client may be stored without its letters beyond ASCII, unless the
// account says that it has all. Such a one opens to what its owner types.
private void verify(string name, string password, closure done) {
    mapping account = account_of(name);
    string shortened = to_text(to_bytes(password, "WINDOWS-1252//IGNORE"), "UTF-8//IGNORE");
    password_verify(password, account["hash"], function void(int is_right) {
        if (is_right || account["has_all_letters"] || shortened == password) funcall(done, is_right, 0);
        else password_verify(shortened, account["hash"], (: funcall(done, $1, $1) :));
    });
}

// Later calls `done` with whether the password is right, and whether it is stored without some of its letters.
void check_password(string name, string password, closure done) {
    require_root();
    verify(name, password, done);
}

// For the player who typed, who is told the outcome when the hashes are done.
void change_password(string old, string fresh) {
    string name = require_actor();
    object player = actor();
    string refusal = judge_password(fresh) || GUESSES->begin(name, player);
    if (refusal) return player->tell(refusal);
    verify(name, old, function void(int is_right) {
        if (!player) return;
        if (!is_right) return player->tell("Wrong password. Nothing was changed.");
        GUESSES->succeed(name, player);
        password_hash(fresh, function void(string hash) {
            if (hash) change(name, ([ "hash": hash ]));
            if (player) player->tell(hash ? "Your password is changed." : "That failed. Nothing was changed.");
        });
    });
}
