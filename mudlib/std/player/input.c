// A player's keyboard: commands, aliases, questions, the pager and the editor for letters.
#include <habits.h>
#include <input_to.h>
#include <interactive_info.h>
#include <mudlib.h>

inherit "/std/player/manners";

#define LONGEST_LINE 900
#define LONGEST_TEXT 8000
#define MOST_LINES   200
// What a command cannot use up, whatever it sets off.
#define TICKS_TO_SAVE (get_eval_cost() / 20)

// What "!" repeats.
private string last_line;

// The name in lower case. It comes from the euid, so nothing can change it.
nomask string query_name() { return is_player(this_object()) ? geteuid()[7..] : ""; }

// RANK_PLAYER, RANK_WIZARD or RANK_ADMIN.
nomask int query_rank() { return ACCOUNTS->query_rank(query_name()); }

// The absolute form of a path that a wizard has typed, which may be "here" or begin with "~" or "~name".
nomask string resolve(string path) {
    string home = "/players/" + query_name();
    if (path == "here" && environment()) return load_name(environment()) + ".c";
    if (regmatch(path, "^~[a-z]")) return absolute_path(path[1..], "/players");
    return absolute_path(path[0..0] == "~" ? home + "/" + path[1..] : path, query_setting("folder") || home);
}

// Runs after each line that the player has typed, or was forced to.
protected void after_input() {}

private string tidy(string typed) { return printable(typed) - "\n"; }

// Whether the player is answering a question, such as the lines of a letter.
nomask int is_busy() { return interactive() && !!interactive_info(this_object(), II_INPUT_PENDING); }

// Private commands come first, so that nothing nearby can overhear them or stand in for them.
private int try_command(string word, string argument) {
    string verb = COMMANDS->full_form(word);
    object found = COMMANDS->find(verb, query_rank());
    int is_private = found && found->is_private();
    if (!is_private || found->gives_way(this_object(), argument)) {
        // An action "take" has that word before it comes to mean "get".
        if (verb != word && query_actions(this_object(), word)
            && execute_command(literal(trim(word + " " + argument)), this_object(), this_object())) return 1;
        if (!this_object() || dispatch(literal(verb + " " + argument))) return 1;
    }
    if (is_private) found->run(found->is_tool() ? argument : literal(argument));
    return is_private;
}

// False if the commands after it should not run: it made no sense, or it was a step that led nowhere.
private int obey_command(string line, int is_last) {
    string *parts = split_word(line);
    if (parts[0][0..0] in ({ "'", ":" }))
        parts = ({ parts[0][0] == ':' ? "emote" : "say", trim(parts[0][1..] + " " + parts[1]) });
    if (sizeof(to_bytes(parts[0] + parts[1], "UTF-8")) > LONGEST_LINE) {
        tell("That line is too long. A command has at most " + LONGEST_LINE + " bytes.");
        return 0;
    }
    object room = environment();
    // A sleeper is refused any word that is not known to be harmless, so "wak" has to become "wake" beforehand.
    if (judge_action() && !COMMANDS->find(COMMANDS->full_form(parts[0]), query_rank()))
        parts = split_word(HABITS->guess(this_object(), line) || line);
    if (!try_command(lower_case(parts[0]), parts[1])) {
        string word = parts[0], meant = HABITS->guess(this_object(), implode(parts, " "));
        if (!meant || !try_command((parts = split_word(meant))[0], parts[1])) {
            tell(HABITS->hint(this_object(), word));
            return 0;
        }
    }
    return is_last || !this_object() || environment() != room || !COMMANDS->is_step(parts[0]);
}

// What one typed command comes to, after H_MODIFY_COMMAND and the aliases.
private string *expand(string typed) {
    int|string line = modified_command(typed, this_object());
    if (intp(line)) return ({});
    string *parts = split_word(line);
    string alias = (query_setting("aliases") || ([]))[lower_case(parts[0])];
    return alias ? HABITS->expand_alias(this_object(), alias, parts[1]) : ({ line });
}

private void obey_all(string *typed) {
    string *ready = ({});
    int ticks_to_leave = get_eval_cost() / 3;
    for (int count = 1; this_object() && sizeof(ready + typed); count++) {
        if (!sizeof(ready)) {
            ready = expand(typed[0]);
            typed = typed[1..];
            if (!sizeof(ready)) continue;
        }
        int went_well = obey_command(ready[0], sizeof(ready + typed) == 1);
        ready = ready[1..];
        if (!this_object() || !sizeof(ready + typed)) return;
        if (count >= MOST_COMMANDS_A_LINE || get_eval_cost() < ticks_to_leave)
            return tell("That is too much for one line. The rest is not done.");
        if (!went_well || is_busy() || interactive() && interactive_info(this_object(), II_EDITING))
            return tell("The rest of the line is not done.");
    }
}

private void obey(string line) {
    // Enter and numbers are for a dialogue, if one waits.
    if (regmatch(line, "^ *(-?[0-9]+ *)?$") && ATHENA->is_asking(this_object()))
        return COMMANDS->find("answer", RANK_PLAYER)->run(trim(line));
    if (trim(line) == "") return;
    if (trim(line) == WAY_OUT) line = "bye";
    if (trim(line) == "!" && !(line = last_line)) return tell("You have typed nothing to repeat.");
    last_line = line;
    if (query_away()) {
        set_away(0);
        tell("You are back.");
        if (lower_case(trim(line)) == "afk") return;
    }
    obey_all(";" in line ? HABITS->split(this_object(), line) : ({ line }));
}

// The driver calls this with each line that the player types.
protected int perform(string typed) {
    catch(obey(tidy(typed)); publish, reserve TICKS_TO_SAVE);
    if (this_object()) catch(after_input(); publish);
    return 1;
}

// Makes the player do something, as command() does. Aliases and private commands are out of its reach.
nomask int force(string line) {
    object outer = this_player();
    set_this_player(this_object());
    int|string modified = modified_command(tidy(line), this_object());
    int was_taken = intp(modified) || dispatch(modified);
    set_this_player(outer);
    if (this_object()) after_input();
    return was_taken;
}

private void take_answer(string typed, closure handler, int is_hidden) {
    if (is_hidden) {
        set_up_encoding();
        tell("");
    }
    if (trim(typed) == WAY_OUT) return tell("Abandoned.");
    catch(funcall(handler, is_hidden ? typed : literal(tidy(typed))); publish, reserve TICKS_TO_SAVE);
    if (this_object()) catch(after_input(); publish);
}

// Gives the player's next line to `handler`, unless it is "~q". False unless the player is acting and has no other
// question open.
nomask int ask(string prompt, closure handler, int is_hidden = 0) {
    int flags = INPUT_PROMPT | (is_hidden ? INPUT_NOECHO | INPUT_IGNORE_BANG : 0);
    if (this_player() != this_object() || !input_to(#'take_answer, flags, prompt, handler, is_hidden)) return 0;
    if (is_hidden) set_up_encoding(1);
    return 1;
}

// A line that is wider than the window takes several rows of it.
private int end_of_page(string *lines, int start) {
    int end = start, width = query_width() + 1;
    for (int rows = query_height(); rows > 0 && end < sizeof(lines); end++) {
        rows -= sizeof(lines[end]) <= width ? 1 : 1 + (sizeof(uncoloured(lines[end])) - 1) / width;
        if (rows < 0 && end > start) break;
    }
    return end;
}

private void show_page(string *lines, int start, closure show) {
    int end = end_of_page(lines, start);
    funcall(show, implode(lines[start..end - 1], "\n"));
    if (end >= sizeof(lines)) return;
    closure turn = function void(string answer) {
        if (answer == "") show_page(lines, end, show);
        else if (!(lower_case(trim(answer)) in ({ "q", "quit" }))) obey(terminal_colour(answer, ([])));
    };
    if (!ask("-- More (" + 100 * end / sizeof(lines) + "%): Enter, or q to stop -- ", turn))
        funcall(show, implode(lines[end..], "\n"));
}

// Shows a long text a screen at a time.
nomask void page(string text) {
    // Wrapped here so that lines can be counted. The colours stay as they are written.
    mapping colours = ([ 0: (: "%^" + $1 + "%^" :) ]);
    string *lines = ({});
    foreach (string line: explode(trim(text, 2, "\n"), "\n"))
        lines += "%%^^" in line ? ({ line }) : explode(terminal_colour(line, colours, query_width()), "\n");
    show_page(lines, 0, #'tell);
}

// As page(), but the lines stay as they are.
nomask void page_unwrapped(string text) { show_page(explode(trim(text, 2, "\n"), "\n"), 0, #'tell_unwrapped); }

private void take_lines(closure handler, string *lines) {
    ask("] ", function void(string line) {
        if (trim(line) == ".") return funcall(handler, implode(lines, "\n"));
        int fits = sizeof(lines) < MOST_LINES && sizeof(implode(lines, "\n") + line) < LONGEST_TEXT;
        if (!fits) tell("There is no room for that line. Type . to finish.");
        take_lines(handler, fits ? lines + ({ line }) : lines);
    });
}

// Lets the player write several lines, and gives them to `handler` as one text.
nomask void compose(closure handler) {
    tell("Write your text. A line with only . ends it, and ~q abandons it.");
    take_lines(handler, ({}));
}
