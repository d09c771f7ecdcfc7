// Names, password hashes, ranks, bans and keys for SFTP. The key of an account is "account/NAME".
#pragma no_clone, no_inherit

#include <clients.h>
#include <mudlib.h>

inherit "/secure/record";

#define SHORTEST_PASSWORD 8
#define LONGEST_PASSWORD  200
#define MOST_KEYS         10
// For each kind of key, a pattern for its letters. An RSA key has at least 2048 bits.
#define KEY_PATTERNS ([ \
    "ssh-ed25519": "AAAAC3NzaC1lZDI1NTE5.{48}", "ssh-rsa": "AAAAB3NzaC1yc2EA(....){88,}", \
    "ecdsa-sha2-nistp256": "AAAAE2Vj.{132}", "ecdsa-sha2-nistp384": "AAAAE2Vj.{176}", \
    "ecdsa-sha2-nistp521": "AAAAE2Vj.{224}", \
])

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
    if (changes["hash"] || changes["ban"]) TOKENS->end(name);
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

// Each is ({ the kind and the letters of a public key, its comment }).
string **query_keys(string name) {
    if (!is_root(previous_object()) && require_actor() != name) raise_error("Permission denied.\n");
    return deep_copy((account_of(name) || ([]))["keys"] || ({}));
}

// For the wizard who typed. `line` is that of a .pub file. Gives the answer.
string add_key(string line) {
    string name = require_actor(RANK_WIZARD);
    string *words = words_of(line) + ({ "", "" });
    string pattern = KEY_PATTERNS[words[0]];
    if ("PRIVATE KEY" in line) return "That is your private key. Keep it secret, and give the one in the .pub file.";
    if (!pattern) return "A key begins with " + list_of(sort_array(m_indices(KEY_PATTERNS), #'<), "or") + ".";
    if (!regmatch(words[1], "^[A-Za-z0-9+/]+={0,2}$") || !regmatch(words[1], "^" + pattern + "$"))
        return "That key is damaged or too short. Paste the whole line of the .pub file.";
    string key = words[0] + " " + words[1];
    string **keys = filter(account_of(name)["keys"] || ({}), (: $1[0] != key :));
    if (sizeof(keys) >= MOST_KEYS) return "You have " + MOST_KEYS + " keys already. Remove one first.";
    change(name, ([ "keys": keys + ({ ({ key, shorten(trim(implode(words[2..], " ")), 60) }) }) ]));
    return "The key is added.";
}

// For the wizard who typed. The first key is 1. Gives the answer.
string remove_key(int number) {
    string name = require_actor(RANK_WIZARD);
    string **keys = account_of(name)["keys"] || ({});
    if (number < 1 || number > sizeof(keys)) return "You have no key of that number.";
    change(name, ([ "keys": keys - ({ keys[number - 1] }) ]));
    return "The key is removed.";
}
