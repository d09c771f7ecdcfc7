#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("storage\nstorage clan", "Lists the things that you or your clan have in the bank. See \"help bank\".");
}

protected string execute(object me, string argument) { return VAULT->show_storage(lower_case(argument) == "clan"); }
