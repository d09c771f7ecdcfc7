#include <interactive_info.h>
#include <mudlib.h>

inherit COMMAND;

#define LONGEST_QUOTE 16000
#define NO_LETTER     "You have no such letter."
// What people try at "Cc:". A character of such a name comes first.
#define WORDS_TO_GIVE_UP ({ ".", "q", "quit", "abort", "cancel", "exit", "stop" })

protected void create() {
    set_help("mail [list FOLDER]\n"
        "mail folders\n"
        "mail read [NUMBER]\n"
        "mail NUMBER\n"
        "mail [send] NAMES\n"
        "mail reply NUMBER\n"
        "mail replyall NUMBER\n"
        "mail forward NUMBER NAMES\n"
        "mail move NUMBER FOLDER\n"
        "mail delete NUMBER",
        "Letters to other players, from anywhere. New ones are in the folder \"inbox\", and your own in "
        "\"sent\"; moving a letter makes any other folder. When you send one, you are asked who gets a copy "
        "(Cc), and who gets one in secret (Bcc). NAME@GAME is a player of one of the games in \"muds\".");
    set_private();
}

private string *names_in(string text) { return words_of(regreplace(lower_case(text), ",", " ", 1)); }

private string show_names(string *names) { return implode(map(names, #'capitalize), ", "); }

private string show_letter(mapping letter) {
    return "From: " + capitalize(letter["from"]) + "\nTo: " + show_names(letter["to"])
        + (sizeof(letter["cc"]) ? "\nCc: " + show_names(letter["cc"]) : "")
        + "\nDate: " + strftime("%Y-%m-%d %H:%M", letter["time"]) + "\nSubject: " + letter["subject"] + "\n\n"
            + letter["text"];
}

private string list(object me, string folder) {
    mapping *letters = filter(MAIL->query_letters(), (: $1["folder"] == folder :));
    if (!sizeof(letters)) return "There are no letters in that folder. See \"help mail\".";
    me->page(implode(map(letters, (: sprintf("%3d %3s %-16s %s", $1["number"], $1["unread"] ? "new" : "",
        folder == "sent" ? "To " + capitalize($1["to"][0]) : capitalize($1["from"]), $1["subject"]) :)), "\n"));
    return 0;
}

private string list_folders() {
    mapping counts = ([ "inbox": 0 ]);
    foreach (mapping letter: MAIL->query_letters()) counts[letter["folder"]]++;
    return "Folders: " + list_of(map(sort_array(m_indices(counts), #'>), (: $1 + " (" + counts[$1] + ")" :))) + ".";
}

private string read(object me, string which) {
    mapping *unread = filter(MAIL->query_letters(), (: $1["unread"] :));
    if (which == "" && !sizeof(unread)) return "You have no unread mail.";
    mapping letter = MAIL->open(which == "" ? unread[0]["number"] : number_in(which));
    if (letter) me->page(show_letter(letter));
    return letter ? 0 : NO_LETTER;
}

// Asks again after a wrong name, so that no letter is written in vain.
private void ask_names(object me, string prompt, closure next) {
    me->ask(prompt, function void(string answer) {
        string refusal = MAIL->judge_recipients(names_in(answer));
        if (!refusal) return funcall(next, names_in(answer));
        if (lower_case(trim(answer)) in WORDS_TO_GIVE_UP) return me->tell("Abandoned.");
        me->tell(refusal + " Press Enter for nobody, or type ~q to abandon the letter.");
        ask_names(me, prompt, next);
    });
}

private void write_letter(object me, string *to, string subject, string quoted) {
    ask_names(me, "Cc: ", function void(string *cc) {
        ask_names(me, "Bcc: ", function void(string *bcc) {
            me->compose(function void(string text) {
                string refusal = MAIL->send(to, cc, bcc, subject, text + quoted);
                me->tell(refusal ? refusal + " The letter was not sent. It said:\n" + text : "Sent.");
            });
        });
    });
}

private void ask_subject(object me, closure next) {
    me->ask("Subject: ", function void(string subject) {
        string refusal = judge_subject(subject);
        if (!refusal) return funcall(next, subject == "" ? "(no subject)" : subject);
        me->tell(refusal);
        ask_subject(me, next);
    });
}

private string send(object me, string *to, string subject = 0, string quoted = "") {
    string refusal = sizeof(to) ? MAIL->judge_recipients(to) : show_usage();
    if (refusal) return refusal;
    me->tell("At any question, ~q abandons the letter.");
    if (subject) write_letter(me, to, subject, quoted);
    else ask_subject(me, (: write_letter(me, to, $1, quoted) :));
    return 0;
}

private string answer(object me, string verb, int number, string names) {
    mapping letter = MAIL->open(number);
    if (!letter) return NO_LETTER;
    string subject = regreplace(letter["subject"], "^(Re|Fwd): ", "", 0);
    if (verb == "forward") {
        string quoted = show_letter(letter);
        if (sizeof(quoted) > LONGEST_QUOTE) me->tell("That letter is long. Only its beginning will be forwarded.");
        return send(me, names_in(names), "Fwd: " + subject, "\n\n--- Forwarded ---\n" + shorten(quoted, LONGEST_QUOTE));
    }
    string *others = verb == "reply" ? ({}) : letter["to"] + letter["cc"] - ({ me->query_name(), letter["from"] });
    return send(me, ({ letter["from"] }) + others, "Re: " + subject);
}

protected string execute(object me, string argument) {
    // Nobody reads mail over a player's shoulder.
    object snooper = interactive_info(me, II_SNOOP_NEXT);
    if (snooper && snoop(snooper)) snooper->tell(me->a_name() + " turns to private matters, and you stop watching.");
    if (number_in(argument)) return read(me, argument);
    string *parts = split_word(lower_case(argument));
    string *rest = split_word(parts[1]);
    switch (parts[0]) {
    case "":
    case "list":
        return list(me, parts[1] == "" ? "inbox" : parts[1]);
    case "folders":
        return list_folders();
    case "read":
        return read(me, parts[1]);
    case "reply":
    case "replyall":
    case "forward":
        return answer(me, parts[0], number_in(rest[0]), rest[1]);
    case "move":
        if (!regmatch(rest[1], "^[a-z]{1,16}$")) return "The name of a folder has 1 to 16 letters.";
        return MAIL->refile(number_in(rest[0]), rest[1]) ? "Moved." : NO_LETTER;
    case "delete":
        return MAIL->refile(number_in(parts[1]), 0) ? "Deleted." : NO_LETTER;
    }
    return send(me, names_in(parts[0] == "send" ? parts[1] : argument));
}
