// Somebody at a keyboard, in a test. join() and connect() of "man test" give one.
//
// It has a real connection, and so meets the game exactly as a player does. What it hears comes as one line, without
// prompts and colours, so that it does not matter where the game has wrapped it.
#include <mudlib.h>

inherit "/std/test/powers";

private int client;
// What has come since the last line was typed, less what the test has dealt with.
private string news = "";

protected void create(int number) { client = number; }

private string flat(string text) {
    return trim(regreplace(regreplace(text, "\e\\[[0-9;]*m|(?m)^> ", "", 1), "\\s+", " ", 1));
}

private string listen() { return news = trim(news + " " + flat(scripted_hear(client))); }

// Drops the news up to the end of a text, if they have it.
private int find(string text) {
    string wanted = flat(text || "");
    if (wanted == "") raise_error("An empty text is in every answer.\n");
    int at = strstr(listen(), wanted);
    if (at >= 0) news = news[at + sizeof(wanted)..];
    return at >= 0;
}

private void miss(string text, string when) {
    string last = sizeof(news) > 600 ? "..." + news[<600..] : news;
    raise_error("Expected \"" + text + "\"" + when + ", but heard " + (last == "" ? "nothing" : "\"" + last + "\"") + ".\n");
}

// The player's object in the game, or 0 once the connection is closed.
object query_body() { return scripted_user(client); }

// Types a line, and gives the answer. Fails unless that has each of the texts, in their order.
string type(string line, varargs string *expected) {
    scripted_hear(client);
    string answer = news = flat(scripted_type(client, line));
    foreach (string text: expected)
        if (!find(text)) miss(text, " after \"" + line + "\"");
    return answer;
}

// Gives all that has come since the last line was typed or this was last asked.
string heard() {
    string all = listen();
    news = "";
    return all;
}

// Fails unless the text has come since the last line was typed. The next one to be expected must come after it.
void expect(string text) {
    if (!find(text)) miss(text, "");
}

// As expect(), but moves the clock on until the text comes.
void wait_for(string text, int most_seconds = 600) {
    for (int end = time() + most_seconds; !find(text); advance_clock(1))
        if (time() >= end) miss(text, " within " + most_seconds + " seconds");
}

// Takes exits, as in walk("n n up"). Fails at the first that leads nowhere.
void walk(string way) {
    foreach (string step: words_of(way)) {
        object from = environment(query_body());
        string answer = type(step);
        if (query_body() && environment(query_body()) == from)
            raise_error("\"" + step + "\" does not lead out of " + object_name(from) + ": \"" + answer + "\"\n");
    }
}

// Puts the player into a room, without the way there.
void go_to(object|string room) {
    heard();
    query_body()->travel(room, 0, "appears.");
}

// Gives the player a new clone of a file, and gives that.
object give(string file) { return query_body()->receive(file); }

// Drops the connection, without "quit".
void disconnect() { scripted_disconnect(client); }

// Answers the questions of the login, for a character who exists.
void log_in(string name, string password) {
    type(name, "Password:");
    string welcome = type(password);
    if (!is_player(query_body())) raise_error(capitalize(name) + " cannot log in: \"" + welcome + "\"\n");
    // Or the pager would take the next line.
    type("screen 200 1000");
    news = welcome;
}

// The driver calls this for a function that is missing. A misspelt check must not pass in silence.
protected int call_scripts(mixed result, string name, varargs mixed *arguments) {
    if (is_trusted(previous_object())) return 0;
    raise_error("A scripted player has no " + name + "(). The player's object is query_body().\n");
}
