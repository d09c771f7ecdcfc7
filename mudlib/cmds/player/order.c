#include <habits.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

#define SILENT_VERBS ({ "kill", "flee", "get", "drop", "give", "sit", "rest", "sleep", "stand", "wake" })

protected void create() {
    set_help("order SOMEBODY COMMAND\norder all COMMAND",
        "Makes your pet, or a monster that you have charmed, do something: \"order dog kill rat\".");
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    string line = regreplace(parts[1], "^to +", "", 0);
    if (line == "") return show_usage();
    // A servant must not speak for one who is muted.
    string verb = COMMANDS->full_form(split_word(line)[0]);
    if (SPEECH->judge(me) && !(verb in SILENT_VERBS)) return SPEECH->judge(me);
    object *servants = select_objects(GROUPS->query_servants(me) & all_inventory(environment(me)), parts[0]);
    if (!sizeof(servants))
        return find_living(me, parts[0]) ? "Do it yourself." : "Nobody like that takes your orders here.";
    foreach (object servant: servants) {
        if (!servant) continue;
        me->tell("You give " + servant->the_name() + " an order.");
        if (!command(line, servant) && servant) me->tell(capitalize(servant->the_name()) + " does not understand.");
    }
    return 0;
}
