#include <habits.h>
#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("whisper SOMEBODY TEXT", "Says something to one in the room. The others see only that you whisper.");
    set_takes_text();
}

protected string execute(object me, string argument) {
    string *parts = split_word(regreplace(regreplace(argument, "^to ", "", 0), "^([^ =]+) *= *", "\\1 ", 0));
    if (parts[0] == "player") parts = ({ "player " + split_word(parts[1])[0], split_word(parts[1])[1] });
    if (parts[1] == "") return show_usage();
    object other = find_living(me, parts[0]);
    if (!other) return "You see nobody like that.";
    string refusal = SPEECH->judge(me, other);
    if (refusal) return refusal;
    me->tell("You whisper to " + other->the_name() + ": " + parts[1]);
    other->tell(coloured("CYAN", capitalize(me->the_name()) + " whispers to you:") + " " + parts[1]);
    express(me, "whispers something to " + other->the_name() + ".", other);
    send_event(({ other }), "say", me, parts[1]);
    return 0;
}
