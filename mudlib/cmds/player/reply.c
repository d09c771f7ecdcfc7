#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("reply TEXT", "Answers the last player who has told you something.");
    set_private();
}

protected string execute(object me, string argument) {
    string name = SPEECH->query_last_teller();
    if (!name) return "Nobody has told you anything yet.";
    return argument == "" ? "Reply what to " + capitalize(name) + "?" : SPEECH->tell(name, argument);
}

// Without a tell to answer there is nothing private about it.
int gives_way(object me, string argument) { return actor() == me && !SPEECH->query_last_teller(); }
