#include <character.h>
#include <habits.h>
#include <imported.h>
#include <mudlib.h>

inherit COMMAND;

// Anybody may read these, but only wizards have them listed.
#define WIZARDS_TOPICS ({ "athena-scripts", "building", "mobprog-words", "mobprogs" })

protected void create() {
    set_help("help\nhelp COMMAND\nhelp TOPIC", "Lists the commands and topics, or explains one.");
}

private string *topics() { return map(get_dir("/doc/help/*.txt"), (: $1[..<5] :)); }

private string overview(object me) {
    string text = "New here? Type \"help start\". \"help COMMAND\" explains a command.\n";
    foreach (int rank: me->query_rank() + 1)
        text += "\n" + coloured("BOLD", ({ "Commands:", "For wizards:", "For admins:" })[rank]) + " "
            + implode(COMMANDS->query_verbs(rank), ", ") + "\n";
    string *listed = me->query_rank() == RANK_PLAYER ? topics() - WIZARDS_TOPICS : topics();
    return text + "\n" + coloured("BOLD", "Topics:") + " " + implode(listed, ", ");
}

// For another game's word, or an abbreviation.
private string help_on_other_word(object me, string word) {
    string synonym = HABITS->synonym_of(me, word), answer = HABITS->answer_for(me, word);
    if (synonym) return "Here that is \"" + synonym + "\". See \"help " + regreplace(synonym, "^help | .*", "", 0) + "\".";
    if (answer) return answer;
    string *fitting = HABITS->completions_of(me, word) & COMMANDS->query_verbs_up_to(me->query_rank());
    fitting += filter(topics() - fitting, (: !strstr($1, word) :));
    return sizeof(fitting) && "See " + list_of(map(fitting, (: "\"help " + $1 + "\"" :)), "or") + ".";
}

protected string execute(object me, string argument) {
    string topic = COMMANDS->full_form(argument);
    if (topic in SOCIALS->query_verbs()) topic = "socials";
    if (COMMANDS->is_direction(topic) || topic == "enter") topic = "go";
    object found = COMMANDS->find(topic, me->query_rank());
    if (topic == "") me->page(overview(me));
    else if (found) me->page(found->query_help());
    else if (topic in topics()) me->page(read_file("/doc/help/" + topic + ".txt"));
    else if (RULES->query_skill(topic) || RULES->query_class(topic)) me->force("skills " + topic);
    else if (RULES->query_race(topic) || topic == "races") me->force("choose");
    else if (AREAS->query_help(argument, me)) me->page(AREAS->query_help(argument, me));
    else return help_on_other_word(me, topic) || "There is no help on that. Type \"help\" for a list.";
    return 0;
}
