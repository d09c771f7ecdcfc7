#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("retrieve THING\nretrieve NUMBER\nretrieve THING from clan",
        "Fetches something that is stored at the bank. \"storage\" lists the things with their numbers.");
}

protected string execute(object me, string argument) {
    string *parts = split_at(lower_case(argument), "from");
    return argument == "" || parts[1] && parts[1] != "clan" ? show_usage() : VAULT->retrieve(parts[0], !!parts[1]);
}
