// The helps.c of an imported area. "help" shows these for the topics on which the game has nothing of its own.
#include <imported.h>

inherit BASE;

// From a topic to its text, and to the rank that may read it.
private mapping topics = ([:2]);

// Topics are in lower case. The first text for a topic counts.
protected void add_help(string *names, string text, int rank = RANK_PLAYER) {
    foreach (string name: names - topics) m_add(topics, name, text, rank);
}

// The text on a topic for a reader of that rank, or 0.
string query_help(string topic, int rank) { return rank >= topics[topic, 1] && topics[topic]; }

protected void clear() {
    ::clear();
    topics = ([:2]);
}
