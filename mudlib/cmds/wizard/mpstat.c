#include <files.h>
#include "/std/mobprog/mobprog.h"

inherit TOOL;
inherit "/std/mobprog/types";

protected void create() {
    set_help("mpstat MOB\nmpstat\nmpstat words",
        "Shows the script, triggers, counter, delay and memory of a mob, a thing or \"here\". Alone, it lists the scripts that "
        "are loaded; \"mpstat words\" lists the if-checks and mob commands. See \"help mobprogs\".");
}

private string list_scripts() {
    mapping counts = MOBPROGS->query_scripts();
    string text = "It is hour " + GAME_HOUR + " of day " + GAME_DAY + ".";
    foreach (string file: sort_array(m_indices(counts), #'>))
        text += sprintf("\n%5d mob%s  %s", counts[file], counts[file] == 1 ? " " : "s", file);
    return text;
}

private string list_words() {
    string *checks = ({}), *commands = ({});
    foreach (string library: get_dir(STANDARD_WORDS, GETDIR_PATH)) {
        checks += m_indices(library->query_checks());
        commands += m_indices(library->query_commands());
    }
    return "If-checks: " + implode(sort_array(checks, #'>), ", ")
        + "\n\nMob commands: " + implode(sort_array(commands, #'>), ", ");
}

private string describe(object mob, struct script script) {
    struct trigger *triggers = ({});
    foreach (string kind, struct trigger *some: script.triggers) triggers += some;
    object remembered = mob->query_remembered();
    string *flags = filter(explode(ACT_FLAGS, "|"), (: mob->query($1) :));
    string text = sprintf("%s (%s)\nScript     %s\nFlags      %s\nCounter    %d\n"
        "Delay      %s\nRemembers  %s\nHour       %d",
        capitalize(uncoloured(mob->query(P_SHORT) || "something")), object_name(mob), script.file,
        sizeof(flags) ? implode(flags, " ") : "none", mob->query_counter(),
        mob->query_delay() ? mob->query_delay() + (mob->query_delay() == 1 ? " pulse" : " pulses") : "none",
        remembered ? remembered->a_name() : "nobody", GAME_HOUR);
    foreach (struct trigger trigger: sort_array(triggers, (: $1.line > $2.line :))) {
        text += sprintf("\nLine %-4d  %s", trigger.line, trigger.source);
        if (trigger.file != script.file) text += " (" + trigger.file + ")";
        if (trigger.kind == "random" && living(mob) && mob->query_ticking() != TICK_ALWAYS && !mob->is_watched())
            text += " (resting)";
    }
    return text;
}

protected string execute(object me, string argument) {
    if (argument == "" || argument == "words") return me->page(argument == "" ? literal(list_scripts()) : list_words());
    object mob = find_target(me, argument) || (RUNNER->find_everywhere(argument, 1, 1) + ({ 0 }))[0];
    if (!mob) return "There is no such mob.";
    if (!function_exists("reload_script", mob) || !mob->query_script()) return "That has no mobprog.";
    me->page(literal(describe(mob, mob->query_script())));
    return 0;
}
