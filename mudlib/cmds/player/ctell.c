#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("ctell TEXT", "Speaks to all of your clan who are in the game.");
    set_private();
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    if (!CLANS->query_clan_id(me)) return "You are in no clan.";
    CLANS->tell_clan(CLANS->query_clan_id(me), me->a_name() + ": " + argument, SPEECH->query_deaf(me)...);
    (CLANS->query_present(CLANS->query_clan_id(me)) - SPEECH->query_deaf(me))
        ->send_chat("clan", me->a_name(), "[" + CLANS->query_clan(me) + "] " + me->a_name() + ": " + argument);
    return 0;
}
