#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("describe [TEXT]\ndescribe clear", "Shows or sets what others read when they look at you.");
    set_typed_only();
}

protected string execute(object me, string argument) {
    string refusal = argument != "" && SPEECH->judge(me);
    if (refusal) return refusal;
    if (argument != "")
        me->set_setting("description", argument == "clear" ? 0 : regreplace(argument, "^me *= *", "", 0));
    return "Others see: " + me->query(P_LONG);
}
