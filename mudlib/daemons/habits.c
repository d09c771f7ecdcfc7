// Reads a player's line as other games would: several commands with ";" between them, aliases, other games' words,
// abbreviations, speedwalks and slips of the fingers. The words themselves are in "man vocabulary".
#pragma no_clone

#include <habits.h>
#include <mudlib.h>

#define KEYBOARD  ({ "qwertyuiop", "asdfghjkl", "zxcvbnm" })
#define SPEEDWALK "^(\\.[0-9nsewud]*|[nsewud]*[0-9][0-9nsewud]*)[nsewud]$"
#define MOST_OFFERED 6

private int has_command(object player, string verb) {
    return verb in COMMANDS->query_verbs_up_to(player->query_rank());
}

// The command for which another game has this word, or 0.
string synonym_of(object player, string word) {
    foreach (string line, string words: VOCABULARY->query_synonyms())
        if (" " + word + " " in " " + words + " " && has_command(player, split_word(line)[0])) return line;
    return 0;
}

// What to tell somebody who types a word that has no command here, or 0.
string answer_for(object player, string word) {
    foreach (mapping answers: ({ player->query_rank() && VOCABULARY->query_staff_answers(),
        VOCABULARY->query_answers() }))
        foreach (string words, string answer: answers || ([]))
            if (word in words_of(words)) return answer;
    return 0;
}

private string *exits_near(object player) {
    return map(m_indices(environment(player) && environment(player)->query_exits() || ([])), #'lower_case);
}

private string *common_words(object player) {
    return COMMANDS->query_verbs_up_to(player->query_rank()) + SOCIALS->query_verbs() + COMMANDS->query_directions();
}

private string *beginning_with(string *words, string start) {
    return sort_array(m_indices(mkmapping(filter(words, (: !strstr($1, start) :)))), #'>);
}

// "chat" for "gos", which begins "gossip".
private string *complete_synonym(object player, string word) {
    string *verbs = m_values(filter(COMMANDS->query_synonyms(), (: !strstr($1, word) :)));
    foreach (string line, string words: VOCABULARY->query_synonyms())
        if (" " + word in " " + words) verbs += ({ line });
    return sort_array(COMMANDS->query_verbs_up_to(player->query_rank()) & verbs, #'>);
}

// All that an abbreviation may stand for. A word of the room's own is never passed over.
string *completions_of(object player, string word) {
    string *common = beginning_with(common_words(player), word);
    string *local = beginning_with(exits_near(player) + query_actions(player), word) - common;
    if (sizeof(local)) return local + common;
    string *favourites = VOCABULARY->query_favourites() & common;
    if (sizeof(favourites)) return favourites[0..0];
    // A gesture does not spoil the abbreviation of a command.
    string *commands = common - SOCIALS->query_verbs();
    if (sizeof(commands) == 1 && sizeof(word) > 2) return commands;
    return sizeof(common) || sizeof(word) < 3 ? common : complete_synonym(player, word);
}

private int needs_full_name(object player, string verb, string argument) {
    if (verb in VOCABULARY->query_weighty()) return 1;
    if (verb in VOCABULARY->query_parting() && regmatch(lower_case(argument), "\\b(all|everything)\\b")) return 1;
    object found = COMMANDS->find(verb, player->query_rank());
    if (found) return found->is_weighty() || found->query_rank() && !(verb in VOCABULARY->query_harmless_tools());
    // Nobody knows what an action does.
    return !!query_actions(player, verb) && !COMMANDS->is_direction(verb);
}

// "get knife" for "pick up knife" and for "pick knife up".
private string without_particle(string word, string argument) {
    foreach (string *phrase: ({
        ({ "pick", "up", "get" }), ({ "turn", "on", "light" }), ({ "turn", "off", "extinguish" }),
        ({ "blow", "out", "extinguish" }), ({ "throw", "away", "drop" }), ({ "lie", "down", "rest" }),
    })) {
        string *words = words_of(argument);
        if (word != phrase[0] || !sizeof(words)) continue;
        if (lower_case(words[0]) == phrase[1]) return phrase[2] + " " + implode(words[1..], " ");
        if (lower_case(words[<1]) == phrase[1]) return phrase[2] + " " + implode(words[..<2], " ");
    }
    return 0;
}

// The command that a player means by a line that nothing has taken, or 0.
string guess(object player, string line) {
    string *parts = split_word(line);
    string word = lower_case(parts[0]), rest = " " + parts[1];
    if (word == "") return 0;
    if (regmatch(word, SPEEDWALK)) return "run " + trim(word, 1, ".") + rest;
    string meant = VOCABULARY->query_signs()[word[0..0]];
    if (meant && !regmatch(word, "^(\\.[./]|/.)"))
        return has_command(player, meant) && meant + " " + trim(trim(line)[1..]);
    if (word[0] == '@' && has_command(player, word = word[1..])) return word + rest;
    if (meant = without_particle(word, parts[1])) return meant;
    if (meant = synonym_of(player, word))
        return word == "loot" && parts[1] != "" ? "get all from" + rest : meant + rest;
    if (word == "" || answer_for(player, word) || query_actions(player, word)) return 0;
    string *fitting = completions_of(player, word);
    return sizeof(fitting) == 1 && !needs_full_name(player, fitting[0], parts[1]) && fitting[0] + rest;
}

private int are_neighbours(int first, int second) {
    int *rows = ({}), *columns = ({});
    foreach (int key: ({ first, second }))
        foreach (int row: sizeof(KEYBOARD))
            if (key in KEYBOARD[row]) {
                rows += ({ row });
                columns += ({ 2 * member(KEYBOARD[row], key) + row });
            }
    return sizeof(rows) == 2 && abs(rows[0] - rows[1]) <= 1 && abs(columns[0] - columns[1]) <= 2;
}

// Whether a finger could have slipped so: a letter is left out, two are swapped, or a key is hit beside the right one.
// Any other difference more likely makes another word, as in "smell" and "sell".
private int is_one_slip(string typed, string word) {
    int at = 0;
    while (at < min(sizeof(typed), sizeof(word)) && typed[at] == word[at]) at++;
    if (typed[at..] == word[at + 1..]) return 1;
    if (at == sizeof(typed)) return 0;
    if (typed[at..at + 1] == reverse(word[at..at + 1]) && typed[at + 2..] == word[at + 2..]) return 1;
    if (at < sizeof(word) && typed[at + 1..] == word[at + 1..])
        return are_neighbours(typed[at], word[at]) || typed[at] in "aeiou" && word[at] in "aeiou";
    if (typed[at + 1..] != word[at..]) return 0;
    if (at && typed[at] == typed[at - 1] || at == sizeof(word) && typed[at] == 's') return 1;
    // A short word with one more letter is often a word too.
    return sizeof(word) > 4
        && (at && are_neighbours(typed[at], typed[at - 1]) || at < sizeof(word) && are_neighbours(typed[at], word[at]));
}

private string offer(string *words) {
    return "Did you mean " + list_of(map(words[0..MOST_OFFERED - 1], (: "\"" + literal($1) + "\"" :)), "or") + "?";
}

// The answer to a verb that means nothing.
string hint(object player, string verb) {
    string word = trim(lower_case(verb), 1, "@");
    string answer = answer_for(player, word);
    if (answer) return answer;
    if (query_actions(player, word)) return "Nothing comes of that.";
    string *fitting = word == "" ? ({}) : completions_of(player, word);
    if (sizeof(fitting) == 1 && fitting[0] != word)
        return "If you mean \"" + literal(fitting[0]) + "\", type it in full.";
    if (sizeof(fitting) > 1) return offer(fitting);
    string *known = m_indices(mkmapping(common_words(player) + exits_near(player) + query_actions(player)));
    string *near = filter(known - ({ word }), (: sizeof(word) > 2 && is_one_slip(word, $1) :));
    if (sizeof(near)) return offer(sort_array(near, #'>));
    if (regmatch(word, "^([nsewud])\\1[nsewud]*$")) return "To walk that way, type \"run " + word + "\".";
    return "That is no command. Type \"help\" for a list.";
}

private int takes_text(object player, string line) {
    string word = split_word(line)[0];
    if (word[0..0] in ({ "'", ":" })) return 1;
    string verb = COMMANDS->full_form(word);
    if (COMMANDS->is_direction(verb)) return 0;
    if (!has_command(player, verb)) verb = split_word(guess(player, line) || "")[0];
    if (verb in VOCABULARY->query_plain() || !has_command(player, verb)) return 0;
    // In "brief;n" there is no text.
    if (regmatch(line, "^ *\\w+$")) return 0;
    object found = COMMANDS->find(verb, player->query_rank());
    return verb in VOCABULARY->query_wordy() || found->takes_text() || found->is_private();
}

private string *split_with(object player, string line, mapping aliases);

// Whether what is typed after an alias becomes text.
private int passes_text(object player, string alias) {
    string *commands = split_with(player, "$*" in alias ? alias : alias + " $*", ([]));
    return sizeof(filter(commands, (: "$*" in $1 && takes_text(player, $1) :)));
}

private string *split_with(object player, string line, mapping aliases) {
    string *commands = ({});
    while (trim(line) != "" && sizeof(commands) <= MOST_COMMANDS_A_LINE) {
        string first = regmatch(line, "^(?:[^;]|;;)*");
        if (first == line && !(";" in line)) return commands + ({ trim(line) });
        string alias = aliases[lower_case(split_word(first)[0])];
        int is_text = alias ? split_word(first)[1] != "" && passes_text(player, alias)
            : first == "" ? !sizeof(commands) : takes_text(player, explode(first, ";")[0]);
        if (is_text) return commands + ({ trim(line) });
        commands += ({ implode(explode(trim(first), ";;"), ";") }) - ({ "" });
        line = line[sizeof(first) + 1..];
    }
    return commands;
}

// The commands in a line. The text of one such as "say" goes on to the end of the line; elsewhere ";;" is a ";".
string *split(object player, string line) { return split_with(player, line, player->query_setting("aliases") || ([])); }

// The commands that an alias stands for. What was typed after it is never split.
string *expand_alias(object player, string alias, string argument) {
    string pattern = "$*" in alias ? alias : alias + " $*";
    return map(";" in alias ? split_with(player, pattern, ([])) : ({ pattern }),
        (: implode(explode($1, "$*"), argument) :));
}
