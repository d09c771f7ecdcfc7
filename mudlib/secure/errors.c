// Shows errors to the wizard who ran into them, and those of timers to whoever builds there. It keeps the latest for the
// "errors" command. Players get a polite line. The driver's log has them all.
#pragma no_clone, no_inherit

#include <driver_info.h>
#include <mudlib.h>

inherit "/secure/record";

#define MOST_KEPT     200
#define LONGEST_TEXT  2000
// Of the errors of one command, and the seconds for which the same one from a timer is shown only once.
#define MOST_SHOWN    20
#define QUIET_SECONDS 60

// Each is ({ time, file, text, count, the wizard's or domain's file that led there }), the latest last.
private mixed **kept = ({});

// While collect() runs, what the compiler has said.
private string *collected;

// From a file and a text to their entry in `kept`.
private mapping entries = ([]);

// What each user was shown in the evaluation of that number.
private mapping shown_to = ([]);
private int shown_in;

// From a user and a text to when the one was last shown the other.
private mapping shown_at = ([]);

private void note(string file, string whole, string cause = file) {
    string text = literal(whole[..LONGEST_TEXT]);
    mixed *entry = entries[file + text] ||= ({ 0, file, text, 0, cause });
    entry[0] = time();
    entry[3]++;
    kept = kept - ({ entry }) + ({ entry });
    if (sizeof(kept) <= MOST_KEPT) return;
    m_delete(entries, kept[0][1] + kept[0][2]);
    kept = kept[1..];
}

// Shows a text, unless the user has just seen it.
private void show(object user, string text, int has_code = 0) {
    if (shown_in != driver_info(DI_EVAL_NUMBER)) shown_to = ([]);
    shown_in = driver_info(DI_EVAL_NUMBER);
    // The message and its line, however that was reached.
    string gist = uncoloured(implode(explode(text, "\n")[0..1], "\n"));
    string *seen = shown_to[user] || ({});
    if (gist in seen || sizeof(seen) > MOST_SHOWN) return;
    shown_to[user] = seen + ({ gist });
    if (user != this_interactive()) {
        string key = object_name(user) + regreplace(gist, "[0-9]+", "", 1);
        if (time() < shown_at[key] + QUIET_SECONDS) return;
        if (sizeof(shown_at) >= MOST_KEPT) shown_at = ([]);
        shown_at[key] = time();
    }
    if (sizeof(seen) == MOST_SHOWN) tell_object(user, "There are more: see \"errors\".\n");
    else if (has_code) user->tell_unwrapped(text);
    else tell_object(user, text + "\n");
}

// What a file says is for those who may read it.
private int may_see(object user, string file) {
    return is_player(user) && user->query_rank() >= RANK_WIZARD && master()->may_read(geteuid(user), file);
}

// The message includes the line of source.
void note_compile_error(string name, string message) {
    require_root();
    string file = absolute_path(name);
    string text = "/" + trim(trim(message, 1, "/"), 2, "\n");
    note(file, text);
    if (collected) {
        string line = regreplace(explode(text, "\n")[0], "^(\\S+) line ([0-9]+)(, column [0-9]+)?", "\\1:\\2", 0);
        int is_open = master()->may_read(actor() ? geteuid(actor()) : "nobody", file);
        collected += ({ is_open ? line : split_word(line)[0] + " see \"errors\"." });
        return;
    }
    // A file that was changed on disk is compiled while nobody is typing.
    object user = this_interactive() || find_player(explode(owner_of(file), ":")[<1]);
    if (may_see(user, file)) show(user, coloured("RED", literal(text)), 1);
}

// Runs code that compiles, and gives the compiler's messages as "file:line: message" instead of showing them.
string *collect(closure work) {
    require_root();
    string *outer = collected;
    collected = ({});
    string error = catch(funcall(work); nolog);
    string *messages = error && !sizeof(collected) ? ({ trim(error, 3, "*\n") }) : collected;
    collected = outer;
    return messages;
}

// An include file follows its program, in brackets.
private string file_of(string program) { return absolute_path(trim(words_of(program || "?")[<1], 3, "()")); }

// The innermost call first.
private mixed **last_frames() { return reverse((driver_info(DI_TRACE_LAST_ERROR) || ({ 0 }))[1..]); }

private string find_cause(mixed **frames) {
    foreach (mixed *frame: frames)
        if (regmatch(frame[TRACE_PROGRAM] || "", "^(players|domains)/")) return file_of(frame[TRACE_PROGRAM]);
    // The lib's code may fail over what a wizard has set in an object.
    foreach (mixed *frame: frames)
        if (regmatch(frame[TRACE_OBJECT] || "", "^/?(players|domains)/"))
            return absolute_path(explode(frame[TRACE_OBJECT], "#")[0]) + ".c";
    return 0;
}

private string trace(mixed **frames) {
    string *lines = ({});
    foreach (mixed *frame: frames) {
        // The way from the keyboard to a command is always the same.
        if (sizeof(lines) && frame[TRACE_NAME] == "run" && frame[TRACE_PROGRAM] == "std/command.c") break;
        string name = strstr(frame[TRACE_NAME], "__inline") ? frame[TRACE_NAME] + "()" : "a closure";
        if (frame[TRACE_LOC] > 0)
            lines += ({ sprintf("\n  in %s, /%s line %d", name, frame[TRACE_PROGRAM], frame[TRACE_LOC]) });
    }
    // The lines of a recursion are shown once each, with their number.
    mapping counts = ([]);
    foreach (string line: lines) counts[line]++;
    string text = "";
    foreach (string line: lines) {
        if (counts[line]) text += line + (counts[line] > 2 ? " (" + counts[line] + " times)" : "");
        if (counts[line] > 2) counts[line] = 0;
    }
    return text;
}

// Whether it is the wizard's own file, that of a granted domain, or one that the wizard may write and is looking at.
private int builds(object wizard, string file, object culprit) {
    string *owner = explode(owner_of(file), ":");
    if (owner[0] == "wizard" && owner[1] == wizard->query_name()) return 1;
    if (owner[0] == "domain" && owner[1] in ACCOUNTS->query_domains(wizard->query_name())) return 1;
    return culprit && environment(wizard) in ({ culprit }) + (all_environment(culprit) || ({}))
        && master()->may_write(geteuid(wizard), file);
}

// Nobody has typed anything, so the error would go unseen.
private void show_to_builders(string text, string file, string cause, mixed **frames) {
    object culprit = sizeof(frames) && find_object(frames[<1][TRACE_OBJECT] || "");
    foreach (object user: users())
        if (may_see(user, file) && builds(user, cause, culprit)) show(user, coloured("RED", literal(text)));
}

private string stopped_heart() {
    string name = (driver_info(DI_TRACE_LAST_ERROR) || ({ 0 }))[0];
    return name && !is_player(find_object(name)) ? "\nThe heart beat of " + absolute_path(name) + " has stopped." : "";
}

void note_runtime_error(string message, string program) {
    require_root();
    string file = file_of(program);
    mixed **frames = last_frames();
    string text = "Error: " + trim(message[..LONGEST_TEXT / 2], 3, "*\n") + trace(frames);
    string cause = find_cause(frames) || file;
    note(file, text, cause);
    if (!this_interactive()) show_to_builders(text[..LONGEST_TEXT] + stopped_heart(), file, cause, frames);
    object user = this_interactive() || this_player();
    if (may_see(user, file)) {
        // The compiler's own messages have said it better.
        if (strstr(message, "Error in loading object") < 0) show(user, coloured("RED", literal(text[..LONGEST_TEXT])));
    } else if (user && interactive(user)) {
        show(user, "Something went wrong. The wizards have been told.");
    }
}

// The errors that the wizard who typed may see, in or caused by files whose path begins so.
mixed **query_errors(string prefix) {
    require_actor(RANK_WIZARD);
    object wizard = actor();
    return deep_copy(filter(kept, (: (strstr($1[1], prefix) == 0 || strstr($1[4], prefix) == 0)
        && may_see(wizard, $1[1]) :)));
}
