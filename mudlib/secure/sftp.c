// Who may use the driver's SFTP port, and for which files. A wizard has the same rights there as in the game.
#pragma no_clone, no_inherit

#include <mudlib.h>

inherit "/secure/record";

// As the driver has told the master. The port is 0 while SFTP is off.
private int port;
private string fingerprint;

int query_port() { return port; }

string query_fingerprint() { return fingerprint; }

// For the master.
void note_port(int number, string host_key) {
    require_root();
    port = number;
    fingerprint = host_key;
}

private string *keys_of(string name) { return map(ACCOUNTS->query_keys(name), (: $1[0] :)); }

// The hash takes a while. The driver waits until the mapping has an "answer".
private mapping|int check_password(string name, string password, string address) {
    if (GUESSES->begin(name, address)) return 0;
    mapping later = ([]);
    string hash = ACCOUNTS->query_hash(name);
    ACCOUNTS->check_password(name, password, function void(int is_right) {
        if (is_right) GUESSES->succeed(name, address);
        later["answer"] = is_right && hash;
    });
    return later;
}

// For a folder's contents, whose path ends in a slash, any file in it will do.
private string file_for(string path) { return path[<1] == '/' ? path + "file" : path; }

// For the master's valid_sftp(). A login is answered with the hash or the key, which comes back with each "session".
// So a session ends when its password is changed or its key removed.
mixed judge(string question, string typed_name, mixed detail, string address) {
    require_root();
    string name = lower_case(typed_name);
    if (ACCOUNTS->query_rank(name) < RANK_WIZARD || ACCOUNTS->query_ban(name)) return 0;
    switch (question) {
    case "password":
        return check_password(name, detail, address);
    case "key":
        return detail in keys_of(name) && detail;
    case "session":
        return (detail == ACCOUNTS->query_hash(name) || detail in keys_of(name)) && "/players/" + name;
    case "read":
        return master()->may_read("player:" + name, file_for(detail));
    case "write":
        return master()->may_write("player:" + name, file_for(detail));
    }
    return 0;
}
