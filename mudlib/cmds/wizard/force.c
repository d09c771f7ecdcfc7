#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("force NAME COMMAND",
        "Makes a player of lower rank, or a monster that is here, do something. The player is told, and it is "
        "logged. It reaches no private command, no alias and none of the staff's, and runs with nobody's rights.");
}

private object find_victim(object me, string name) { return find_player(name) || find_living(me, name); }

// "force door" is for the room.
int gives_way(object me, string argument) { return !find_victim(me, split_word(argument)[0]); }

protected string execute(object me, string argument) {
    string *parts = split_word(regreplace(argument, "^(\\S+) +to ", "\\1 ", 0));
    if (parts[1] == "") return show_usage();
    object target = find_victim(me, parts[0]);
    if (!target) return "Nobody of that name is playing, or here.";
    string refusal = STAFF->judge_power_over(target), line = literal(parts[1]), name = target->the_name();
    if (refusal) return refusal;
    STAFF->note("forced " + (is_player(target) ? target->query_name() : object_name(target)) + ": " + line);
    if (is_player(target)) target->tell(me->a_name() + " forces you to: " + line);
    return command(line, target) ? "You force " + name + "." : "Nobody can be forced to do that.";
}
