#include <files.h>
#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("quests", "Lists the quests, and what to do next in each.");
}

private string describe(object quest, object me) {
    return coloured("BOLD", quest->query(P_SHORT)) + ": "
        + (quest->query_stage(me) == QUEST_DONE ? "Completed." : quest->query_hint(me) || "");
}

protected string execute(object me, string argument) {
    string *lines = ({});
    foreach (string domain: get_dir("/domains/", GETDIR_PATH))
        foreach (string file: get_dir(domain + "/quests/*.c", GETDIR_PATH) || ({}))
            catch(lines += ({ describe(load_object(file), me) }); publish);
    if (is_player(me)) lines += QUEST_LOG->describe_entries(me);
    return sizeof(lines) ? implode(lines, "\n") : "There are no quests.";
}
