// What players report with "bug", "typo" and "idea". "reports" lists the open ones, each as
// ([ number, kind, from, room, time ]), and "reports/NUMBER" holds the text of one.
#pragma no_clone, no_inherit

#include <habits.h>
#include <mudlib.h>

inherit "/secure/record";

#define MOST_OPEN      1000
#define MOST_OF_PLAYER 30

private mapping read_index() { return read_record("reports") || ([ "last": 0, "open": ({}) ]); }

// For the player who typed. Gives the answer.
string add(string kind, string text) {
    string name = require_actor();
    mapping index = read_index();
    if (sizeof(filter(index["open"], (: $1["from"] == name :))) >= MOST_OF_PLAYER || sizeof(index["open"]) >= MOST_OPEN)
        return "The wizards have too many reports to catch up on. Please keep yours for later.";
    string room = environment(actor()) ? load_name(environment(actor())) : "nowhere";
    int number = ++index["last"];
    index["open"] += ({ ([ "number": number, "kind": kind, "from": name, "room": room, "time": time() ]) });
    write_record("reports", index);
    write_record("reports/" + number, ([ "text": text ]));
    CHANNELS->broadcast("wiz", "Report " + number + " (" + kind + ") has come from " + capitalize(name)
        + ". See \"reports\".");
    return "Thank you. The wizards have your report, and know where you stood.";
}

// For a wizard: the open reports, each with its "text".
mapping *query_open() {
    require_actor(RANK_WIZARD);
    return map(read_index()["open"], (: $1 + read_record("reports/" + $1["number"]) :));
}

// For a wizard. False if no such report is open.
int close(int number) {
    require_actor(RANK_WIZARD);
    mapping index = read_index();
    mapping *closed = filter(index["open"], (: $1["number"] == number :));
    if (!sizeof(closed)) return 0;
    STAFF->note("closed " + closed[0]["from"] + "'s report " + number + ": "
        + read_record("reports/" + number)["text"]);
    index["open"] -= closed;
    write_record("reports", index);
    store_delete("reports/" + number);
    return 1;
}
