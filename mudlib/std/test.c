// Assertions, scripted players and a clock, for "mudlark test". /doc/examples has a test to copy.
//
// A file whose name ends in _test.c is a test file, and each of its functions test_*() is a test. Each runs in a
// freshly booted copy of the game, after the file's set_up(). Any error fails it, also one in a command or a timer.
// If the file's wants_new_world() gives 1, the copy has nothing that players have done, and begins at a fixed time.
#include <mudlib.h>

inherit "/std/test/powers";

#define SCRIPTED_PLAYER "/std/scripted_player"
// Only the throw-away copy of an account ever gets these.
#define PASSWORD "scripted"
#define HASH     "$scrypt$ln=1,r=1,p=1$dGVzdA$FEVp2o+FFgDawBVlx+4NGxf6WbYfWkqVz/cv+i5Aac8"

private string shown(mixed value) {
    if (stringp(value)) return "\"" + value + "\"";
    // On one line, and without the numbers that sprintf() gives to arrays and mappings.
    return regreplace(regreplace(sprintf("%O", value), " /\\* #[0-9]+[^*]*\\*/", "", 1), "\n *", " ", 1);
}

// Its depth is limited, since a value may contain itself.
private int is_alike(mixed left, mixed right, int depth = 40) {
    if (left == right) return 1;
    if (typeof(left) != typeof(right) || !depth) return 0;
    if (structp(left)) return baseof(left, right) == 2 && is_alike(to_array(left), to_array(right), depth - 1);
    if (!pointerp(left) && !mappingp(left) || sizeof(left) != sizeof(right)) return 0;
    if (pointerp(left)) {
        foreach (int at: sizeof(left))
            if (!is_alike(left[at], right[at], depth - 1)) return 0;
        return 1;
    }
    foreach (mixed key: m_indices(left))
        if (!(key in right) || !is_alike(m_entry(left, key), m_entry(right, key), depth - 1)) return 0;
    return 1;
}

// Fails the test.
protected void fail(string reason) { raise_error(reason + "\n"); }

// Fails unless the condition holds.
protected void assert(mixed condition, string reason = "The assertion is false.") {
    if (!condition) fail(reason);
}

// Compares arrays, mappings and structs by what they hold.
protected void assert_equal(mixed actual, mixed expected) {
    if (!is_alike(actual, expected)) fail("Expected " + shown(expected) + ", but got " + shown(actual) + ".");
}

// For a part of a text, an element of an array or a key of a mapping.
protected void assert_contains(string|mixed*|mapping whole, mixed part) {
    if (!whole || !(part in whole)) fail("Expected " + shown(part) + " in " + shown(whole) + ".");
}

// The opposite of assert_contains(). It fails for 0 too, which is more often a slip than an answer.
protected void assert_lacks(string|mixed*|mapping whole, mixed part) {
    if (!whole || part in whole) fail("Expected no " + shown(part) + " in " + shown(whole) + ".");
}

// For a regular expression.
protected void assert_matches(string text, string pattern) {
    if (!text || !regmatch(text, pattern)) fail("Expected a match of " + shown(pattern) + " in " + shown(text) + ".");
}

// Fails unless the closure raises an error whose message has that part.
protected void assert_error(closure action, string part) {
    mixed error = catch(funcall(action); nolog);
    if (!error) fail("Expected the error " + shown(part) + ", but there was none.");
    string message = stringp(error) ? trim(error, 3, "*\n") : shown(error);
    if (!(part in message)) fail("Expected the error " + shown(part) + ", but got " + shown(message) + ".");
}

// Moves the clock on, with all heart beats, call_outs and resets on the way. It takes next to no real time.
protected void wait(int seconds) { advance_clock(seconds); }

// Moves the clock on until the closure gives something, and gives that. Fails if it takes longer.
protected mixed wait_until(closure is_done, int most_seconds = 600) {
    int end = time() + most_seconds;
    mixed result;
    while (!(result = funcall(is_done))) {
        if (time() >= end) fail("It has not happened in " + most_seconds + " seconds.");
        advance_clock(1);
    }
    return result;
}

// A scripted player who has just connected, and is asked for a name. See "man scripted_player".
protected object connect() { return clone_object(SCRIPTED_PLAYER, scripted_connect()); }

// A scripted player who has logged in. If the game has no character of that name, it is a new one.
protected object join(string name, int rank = RANK_PLAYER) {
    name = lower_case(name);
    call_as(master(), ACCOUNTS, "update", name, ([ "hash": HASH, "ban": 0 ]));
    if (rank != ACCOUNTS->query_rank(name)) call_as(master(), ADMIN, "give_rank", name, rank);
    object player = connect();
    player->log_in(name, PASSWORD);
    return player;
}
