// Dialogues. A player is in one at a time; a script that wants to ask something meanwhile waits for its turn.
//
// The player's other commands go on working. What is typed as an answer only ever becomes a value.
#include <mudlib.h>
#include <regexp.h>
#include "limits.h"

virtual inherit "/languages/athena/scheduler";

// Stands for a "^" that a player has typed, so that it cannot begin a colour. Nobody can type this.
#define TYPED_CARET "\x01"
// The same for the "<" of a link.
#define TYPED_ANGLE "\x02"
#define LINKS "URL|NAVI|ITEMLINK|ITEM|TIPBOX|QUEST"
#define MOST_OPTIONS 254

// From a player to the runs that have addressed it. The first has the turn, unless another owner's script has the
// floor.
private mapping talks = ([]);

// The nearest of the game's colours to ^RRGGBB. Black is the usual colour of a script's text.
private string colour_for(string code) {
    int *levels = map(({ code[1..2], code[3..4], code[5..6] }), (: to_int("0x" + $1) :));
    int bright = 0;
    foreach (int at: 3) bright |= (3 * levels[at] > 2 * max(levels)) << at;
    return "%^" + ({ "RESET", "RED", "GREEN", "YELLOW", "BLUE", "MAGENTA", "CYAN", "RESET" })[bright] + "%^";
}

// Of a link only the label is left, and a web page's address.
private string without_links(string text) {
    text = regreplace(text, "<URL>([^<]*)<INFO>([^<]*?)(,[0-9]+,[0-9]+)?</INFO></URL>", "\\1 (\\2)",
        RE_PCRE | RE_GLOBAL);
    return regreplace(text, "<(" LINKS ")>([^<]*)<INFO>[^<]*</INFO></\\1>", "\\2", RE_PCRE | RE_GLOBAL);
}

// A script's text as players get it. Each use counts against the lines that a run may show.
protected string shown(string text) {
    if (--run.allowance.lines < 0) fail("The script has shown more than " + MOST_LINES + " lines without waiting.");
    if ("<INFO>" in text) text = without_links(text);
    if (TYPED_ANGLE in text) text = regreplace(text, TYPED_ANGLE, "<", 1);
    if (!("^" in text) && !(TYPED_CARET in text)) return text;
    // The pieces between colours are at the even places.
    string *pieces = regexplode(text, "\\^[0-9a-fA-F]{6}");
    foreach (int at: sizeof(pieces))
        pieces[at] = at % 2 ? colour_for(pieces[at]) : literal(regreplace(pieces[at], TYPED_CARET, "^", 1));
    return implode(pieces, "") + (sizeof(pieces) > 1 ? "%^RESET%^" : "");
}

private void show_page(struct run talker) {
    foreach (string line: talker.page) talker.player->tell(line);
    talker.page = ({});
}

// Joins the player's dialogues. True if the running script has the turn.
private int claim() {
    object player = attached();
    if (!interactive(player)) stop();
    if (!run.page) {
        if (sizeof(talks[player]) >= MOST_QUEUED) stop();
        talks[player] = (talks[player] || ({})) + ({ run });
        run.page = ({});
    }
    return ATHENA->claim_floor(player) && talks[player][0] == run;
}

protected void take_turn(object player) {
    struct run next = talks[player][0];
    show_page(next);
    if (next.question) wake(next);
}

protected void leave_dialogue(struct run leaver) {
    object player = leaver.player;
    if (player && leaver.page) show_page(leaver);
    leaver.page = 0;
    leaver.judge = 0;
    if (!player || !(leaver in (talks[player] || ({})))) return;
    int had_turn = talks[player][0] == leaver;
    talks[player] -= ({ leaver });
    if (!sizeof(talks[player])) {
        m_delete(talks, player);
        ATHENA->yield_floor(player);
    } else if (had_turn && ATHENA->claim_floor(player)) {
        take_turn(player);
    }
}

// Ends a player's dialogues, but for the script that is running. True if one was waiting for an answer.
protected int end_dialogues(object player) {
    struct run *ended = (talks[player] || ({})) - ({ run });
    int was_asked = sizeof(ended) && !!ended[0].judge;
    // From the back, so that none gets the turn.
    foreach (struct run talker: reverse(ended)) {
        talker.page = ({});
        finish(talker);
    }
    return was_asked;
}

protected void say(string text) {
    int has_turn = claim();
    run.page += ({ shown(text) });
    if (has_turn) show_page(run);
}

// What the player carries, and then again what of that is in use.
private object *things_of(object player) { return all_inventory(player) + player->query_equipment(); }

private int has_meddled(struct run asker) {
    object *things = things_of(asker.player);
    return sizeof(things) != sizeof(asker.guarded) || sizeof(filter(m_indices(mkmapping(things)),
        (: sizeof(things & ({ $1 })) != sizeof(asker.guarded & ({ $1 })) :)));
}

protected int is_asked(object player) { return talks[player] && !!talks[player][0].judge; }

// Hands a typed line to the script that waits for it. Gives what to tell the player, or 0.
protected string take_answer(object player, string typed) {
    // Not every move is announced.
    if (is_asked(player) && talks[player][0].scene != environment(player)) end_dialogues(player);
    if (!is_asked(player)) return "Nobody is waiting for your answer.";
    struct run asker = talks[player][0];
    if (asker.guarded && has_meddled(asker)) {
        end_dialogues(player);
        return "You have been busy with your things, and the conversation breaks off.";
    }
    // The text was made safe to show, which shown() does again.
    mixed *answer = funcall(asker.judge, trim(implode(explode(typed, "%%^^"), "%^")));
    if (!answer) return (typed == "" ? "" : "That does not answer it.\n") + asker.question;
    asker.judge = 0;
    asker.question = 0;
    wake(asker, answer[0]);
    return 0;
}

private void take_line(object player, string typed) {
    string refusal = take_answer(player, typed);
    if (refusal) player->tell(refusal);
}

// Without a question, any text is wanted.
private async mixed ask(string question, closure judge) {
    run.question = question || coloured("CYAN", "[Type \"answer\" and your words, or \"bye\".]");
    if (!claim()) yield();
    object player = attached();
    run.judge = judge;
    run.scene = environment(player);
    run.guarded = run.guards_items && things_of(player);
    // The next line can be taken only from a player who is acting.
    if (question || !player->ask("Your answer: ", (: take_line(player, $1) :))) player->tell(run.question);
    return yield();
}

protected async void pause() { await(ask(coloured("CYAN", "[Enter]"), (: $1 == "" ? ({ 0 }) : 0 :))); }

protected async int ask_number() {
    return await(ask(coloured("CYAN", "[Type a number, or \"bye\".]"),
        (: regmatch($1, "^-?[0-9]+$") ? ({ as_number($1) }) : 0 :)));
}

// A player's text, in which no colour or link will take effect.
protected string as_typed(string text) {
    text = regreplace(text[..LONGEST_ANSWER - 1], "<INFO>", TYPED_ANGLE "INFO>", 1);
    return regreplace(text, "\\^([0-9a-fA-F]{6})", TYPED_CARET "\\1", 1);
}

protected async string ask_text() {
    string typed = await(ask(0, (: ({ $1 }) :)));
    if (sizeof(typed) > LONGEST_ANSWER) attached()->tell("Only the first " + LONGEST_ANSWER + " characters count.");
    return as_typed(typed);
}

// Gives the place of the chosen option, from 1. A text may hold several, between colons; an empty one is left out,
// but counts. If the player may cancel, that gives MAX_MENU_OPTIONS.
protected async int choose_from(string *texts, int may_cancel = 0) {
    string *options = explode(implode(texts, ":"), ":");
    if (sizeof(options) > MOST_OPTIONS) fail("A menu cannot have more than " + MOST_OPTIONS + " options.");
    mapping places = may_cancel ? ([ "0": MOST_OPTIONS + 1 ]) : ([]);
    string menu = "";
    int count = 0;
    foreach (int at: sizeof(options)) {
        if (options[at] == "") continue;
        places[to_string(++count)] = at + 1;
        menu += sprintf("%3d. %s\n", count, shown(options[at]));
    }
    if (!count) fail("The menu has no options.");
    menu += coloured("CYAN", "[Type a number" + (may_cancel ? ", 0 for none" : "") + ", or \"bye\".]");
    int choice = await(ask(menu, (: places[$1] ? ({ places[$1] }) : 0 :)));
    assign(locate("@", "@menu", 0), choice);
    return choice;
}

// Takes texts and labels in turn, and gives the chosen label.
protected async int|string run_menu(varargs mixed *pairs) {
    string *texts = ({});
    mixed *labels = ({});
    for (int at = 0; at < sizeof(pairs); at += 2) {
        texts += ({ as_text(pairs[at]) });
        labels += ({ pairs[at + 1] }) * sizeof(explode(texts[<1], ":"));
    }
    return labels[await(choose_from(texts)) - 1];
}
