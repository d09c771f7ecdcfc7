#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("withdraw NUMBER\nwithdraw all\nwithdraw NUMBER from clan",
        "Takes money out at a bank. See \"help bank\".");
}

protected string execute(object me, string argument) {
    string *parts = split_at(lower_case(argument), "from");
    int amount = VAULT->read_amount(parts[0]);
    if (parts[1] && parts[1] != "clan" || !amount && !regmatch(parts[0], "[a-z]")) return show_usage();
    return amount ? VAULT->withdraw(amount, !!parts[1]) : VAULT->retrieve(parts[0], !!parts[1]);
}
