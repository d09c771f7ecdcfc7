// Tokens with which the browser comes back without a password, as after a phone has slept.
//
// A character has at most one. It goes straight to the client, and only its hash is kept, as "token/NAME". It ends
// when it is used or an hour old, and at any other login, a quit, a ban or a new password.
#pragma no_clone, no_inherit

#include <mudlib.h>
#include <tls.h>

inherit "/secure/record";

#define SECONDS_OF_LIFE        3600
#define SECONDS_BEFORE_RENEWAL 60
#define TOKEN_BYTES            32

private string key_of(string name) { return "token/" + name; }

private void give(object player) {
    string name = player->query_name();
    string token = implode(map(to_array(random_bytes(TOKEN_BYTES)), (: sprintf("%02x", $1) :)), "");
    write_record(key_of(name), ([ "hash": hash(TLS_HASH_SHA256, token), "given": time() ]));
    send_gmcp(player, "Mudlark.Resume.Token", json_serialize(([ "account": name, "token": token ])));
}

private void forget(string name) {
    if (store_get(key_of(name))) store_delete(key_of(name));
}

// For a player who has just logged in.
void issue(object player) {
    require_root();
    give(player);
}

void end(string name) {
    require_root();
    forget(name);
}

// For the player itself, whose client asks every few minutes while it is awake. One that was ended stays so.
void renew() {
    object player = previous_object();
    mapping record = is_player(player) && interactive(player) && read_record(key_of(player->query_name()));
    if (record && time() >= record["given"] + SECONDS_BEFORE_RENEWAL) give(player);
}

// Whether the token is right, and then it is used up. The caller must have counted the guess.
int redeem(string name, string token) {
    require_root();
    mapping record = read_record(key_of(name));
    if (!record || record["hash"] != hash(TLS_HASH_SHA256, to_bytes(token, "UTF-8"))) return 0;
    forget(name);
    return time() < record["given"] + SECONDS_OF_LIFE;
}
