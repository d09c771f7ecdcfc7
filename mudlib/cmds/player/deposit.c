#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("deposit NUMBER\ndeposit all\ndeposit NUMBER for PLAYER\ndeposit NUMBER for clan",
        "Pays money into your account at a bank, or into another. See \"help bank\".");
}

protected string execute(object me, string argument) {
    string *parts = split_at(lower_case(argument), "for", "to");
    int amount = VAULT->read_amount(parts[0]);
    int is_clan = parts[1] == "clan";
    if (amount) return VAULT->deposit(amount, is_clan, !is_clan && parts[1]);
    return select_object(all_inventory(me), parts[0]) && (is_clan || !parts[1])
        ? VAULT->store(parts[0], is_clan) : show_usage();
}
