#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("store THING\nstore THING for clan",
        "Leaves something at a bank, with what is in it. \"store all\" keeps what you wear and wield. "
        "See \"help bank\".");
}

protected string execute(object me, string argument) {
    string *parts = split_at(lower_case(argument), "for");
    return argument == "" || parts[1] && parts[1] != "clan" ? show_usage() : VAULT->store(parts[0], !!parts[1]);
}
