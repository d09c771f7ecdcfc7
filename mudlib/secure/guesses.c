// Slows the guessing of passwords. After a few wrong guesses, each further one doubles the wait.
// The counts go by address, so that a stranger cannot lock a player out.
#pragma no_clone, no_inherit

#include <mudlib.h>

inherit "/secure/origin";
inherit "/secure/record";

#define FREE_FOR_NAME    3
#define FREE_FOR_ADDRESS 30
#define FIRST_WAIT       5
#define LONGEST_WAIT     900
#define MOST_COUNTS      4000

// From an address, with or without a name, to the number of guesses and the time of the last.
private mapping counts = ([:2]);

private string *keys_of(string name, object|string user) {
    string address = origin_of(user);
    return ({ name + " " + address, address });
}

private int wait_for(string key, int free) {
    int over = counts[key, 0] - free;
    return over < 0 ? 0 : counts[key, 1] + min(LONGEST_WAIT, FIRST_WAIT << min(over, 10)) - time();
}

protected void reset() { counts = filter(counts, (: $2[1] > time() - LONGEST_WAIT :)); }

// Gives a refusal, or counts the guess as wrong until succeed() is called. So guesses made at once all count.
// `user` has a connection, or is the address of one.
string begin(string name, object|string user) {
    require_root();
    string *keys = keys_of(name, user);
    int wait = max(wait_for(keys[0], FREE_FOR_NAME), wait_for(keys[1], FREE_FOR_ADDRESS));
    if (sizeof(counts) >= MOST_COUNTS) reset();
    if (sizeof(counts) >= MOST_COUNTS) wait = LONGEST_WAIT;
    if (wait > 0) return "Too many wrong guesses. Try again in " + wait + " seconds.";
    foreach (string key: keys) m_add(counts, key, counts[key, 0] + 1, time());
    return 0;
}

void succeed(string name, object|string user) {
    require_root();
    if (!stringp(user) && !interactive(user)) return;
    string *keys = keys_of(name, user);
    m_delete(counts, keys[0]);
    if (counts[keys[1], 0] > 1) counts[keys[1], 0]--;
    else m_delete(counts, keys[1]);
}
