#include <mudlib.h>

inherit COMMAND;

#define MOST_ALIASES 100

protected void create() {
    set_help("alias\nalias WORD\nalias WORD COMMAND",
        "Lists your aliases, shows one, or makes WORD stand for a command. What you type after the word goes "
        "to the end of the command, or in place of $*. COMMAND can be several, with ; between them.");
    set_private();
}

protected string execute(object me, string argument) {
    mapping aliases = me->query_setting("aliases") || ([]);
    string *parts = split_word(argument);
    string word = lower_case(parts[0]);
    if (parts[1] == "") {
        string *words = sort_array(m_indices(word == "" ? aliases : aliases & ({ word })), #'>);
        me->page(sizeof(words) ? implode(map(words, (: $1 + " = " + aliases[$1] :)), "\n") : "There is no such alias.");
        return 0;
    }
    if (word in ({ "alias", "unalias" })) return "You will be needing that command.";
    if (sizeof(aliases) >= MOST_ALIASES && !aliases[word]) return "You can have " + MOST_ALIASES + " aliases.";
    me->set_setting("aliases", aliases + ([ word: parts[1] ]));
    return word + " = " + parts[1];
}
