#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() { set_help("divorce PLAYER", "Ends your marriage, whether your spouse is there or not."); }

protected string execute(object me, string argument) {
    string spouse = MARRIAGES->query_spouse(me);
    if (!spouse) return "You are not married.";
    if (actor() != me) return "Only a player in person can do that.";
    if (lower_case(argument) != spouse) return "To be sure, type \"divorce " + spouse + "\".";
    MARRIAGES->divorce(me);
    if (find_player(spouse)) find_player(spouse)->tell(me->a_name() + " has divorced you.");
    return "You are no longer married to " + capitalize(spouse) + ".";
}
