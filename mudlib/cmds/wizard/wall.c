#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("wall TEXT", "Announces something to everybody in the game. Nobody can turn that off. It is logged.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    if (SPEECH->judge(me)) return SPEECH->judge(me);
    STAFF->note("announced: " + literal(argument));
    players()->tell(coloured("RED", me->a_name() + " announces:") + " " + literal(argument));
    return 0;
}
