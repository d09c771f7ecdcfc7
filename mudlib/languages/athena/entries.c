// Cuts a file into its top-level commands. Their fields are divided by tabs, or by several blanks.
#include <mudlib.h>
#include <regexp.h>
#include "limits.h"

virtual inherit "/languages/athena/lists";

#define KINDS   "mapflag|monster|boss_monster|miniboss_monster|warp|script|trader|shop|cashshop|duplicate\\(.+?\\)"
#define HEAD(gap) ("^(.+?)" gap "(" KINDS ")" gap "(\\S.*?)(?:" gap "(\\S.*)|\\s*)$")
#define COMMENT "//.*|/\\*[\\s\\S]*?\\*/"
#define STRING  "\"(?:[^\"\\\\\\n]|\\\\.)*\""

struct entry {
    int line;
    string place;
    string kind;
    string name;
    // The last field, up to the code.
    string *values;
    // With its braces, and with blanks for what is before it on its line.
    string code;
};

// The length of the code that begins with the brace at `start`, and of what is before it; 0 if it has no end.
private int measure_code(string text, int start) {
    int depth = 0;
    for (int at = start; at < sizeof(text);) {
        depth += text[at++] == '{' ? 1 : -1;
        if (!depth) return at;
        at += sizeof(regmatch(text[at..], "^(?:[^\"{}/]+|" STRING "|" COMMENT "|[/\"])*", RE_PCRE));
    }
    return 0;
}

private string *split_head(string line) {
    if (sizeof(line) > LONGEST_TEXT) return 0;
    return match_groups(line, HEAD(" ?\\t\\s*"))
        || match_groups(regreplace(line, "\\s{2,}", "\t", RE_PCRE | RE_GLOBAL), HEAD("\\t"));
}

// Gives the next command of `text`, or 0 at its end. It takes that from the text, and counts the lines.
protected struct entry next_entry(string file, string text, int line) {
    while (sizeof(faults) < MOST_FAULTS) {
        string gap = regmatch(text, "^(?:\\s+|" COMMENT ")*", RE_PCRE);
        line += count_lines(gap);
        text = text[sizeof(gap)..];
        if (text == "") return 0;
        if (text[0..1] == "/*") {
            note_fault(file, line, 0, "This comment is never closed.");
            return 0;
        }
        string head = regmatch(text, "^(?:[^\\n{/]+|/(?![/*]))*", RE_PCRE);
        int length = sizeof(head);
        string *fields = split_head(head);
        struct entry entry = fields && (<entry> line, trim(fields[1]), fields[2], trim(fields[3]),
            sizeof(fields[4]) ? map(explode(fields[4], ","), #'trim) : ({}), 0);
        if (!entry)
            note_fault(file, line, 0, "Unknown top-level command. Expected PLACE, KIND, NAME and more, with a tab or "
                "two blanks between them.");
        if (entry && entry.kind[0] == 'd' && regmatch(text[length..], "^\\{[ \\t]*(\\n|$)", RE_PCRE)) {
            // Athena overlooks a brace that was left behind a duplicate.
            entry.values -= ({ "" });
            length++;
        } else if (text[length..length] == "{") {
            length = measure_code(text, length);
            if (!length) note_fault(file, line, sizeof(head) + 1, "This { is never closed.");
            length ||= sizeof(text);
            if (entry) entry.code = " " * sizeof(head) + text[sizeof(head)..length - 1];
        }
        line += count_lines(text[..length - 1]);
        text = text[length..];
        if (entry) return entry;
    }
    return 0;
}
