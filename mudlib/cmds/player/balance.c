#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("balance\nbalance clan", "Shows what you or your clan have in the bank. See \"help bank\".");
}

protected string execute(object me, string argument) { return VAULT->show_balance(lower_case(argument) == "clan"); }
