// Words and text.
#include <mudlib.h>

#define LONGEST_SUBJECT 70

// "a", "a and b", "a, b and c".
string list_of(string *words, string last = "and") {
    if (sizeof(words) < 2) return implode(words, "");
    return implode(words[..<2], ", ") + " " + last + " " + words[<1];
}

// "1 penny", "2 pence".
string pence(int amount) { return amount + (amount == 1 ? " penny" : " pence"); }

// The words of a text, however many blanks lie between them.
string *words_of(string text) { return explode(text, " ") - ({ "" }); }

// The first word of a text, and the rest.
string *split_word(string text) {
    string word = explode(trim(text), " ")[0];
    return ({ word, trim(trim(text)[sizeof(word)..]) });
}

// The text without the control characters that would steer a terminal. Newlines stay.
string printable(string text) {
    return regreplace(regreplace(text, "\t", "    ", 1),
        "[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f\u202a-\u202e\u2066-\u2069]", "", 1);
}

// The text in a form that shows as it is, even if it holds a colour such as %^RED%^.
string literal(string text) { return "%^" in text ? regreplace(text, "%\\^", "%%^^", 1) : text; }

// The text as it reads: without colours, and with literal() undone.
string uncoloured(string text) { return terminal_colour(text, ([ 0: "" ])); }

// The text, or if it has more than `longest` characters its beginning and "...".
string shorten(string text, int longest) { return sizeof(text) > longest ? text[..longest - 4] + "..." : text; }

// Why a typed text cannot be the subject of a letter or a note, or 0.
string judge_subject(string subject) {
    int size = sizeof(uncoloured(subject));
    return size > LONGEST_SUBJECT && "A subject has at most " + LONGEST_SUBJECT + " characters, and that has " + size + ".";
}

// The text in a colour: BOLD, RED, GREEN, YELLOW, BLUE, MAGENTA or CYAN; or one such as "#ff8800" or "COLOUR208".
string coloured(string colour, string text) { return "%^" + colour + "%^" + text + "%^RESET%^"; }

// The number that a text of digits stands for; otherwise 0.
int number_in(string text) { return regmatch(text, "^[0-9]{1,9}$") ? to_int(text) : 0; }

// A code of 12 characters that nobody can guess, and that is easy to type.
string random_code() {
    string alphabet = "abcdefghijkmnpqrstuvwxyz23456789";
    return to_text(map(to_array(random_bytes(12)), (: alphabet[$1 % 32] :)));
}

// The text of a file in UTF-8, UTF-16 or else Windows-1252, without a byte-order mark and with "\n" for line ends.
string decode_text(bytes raw) {
    int size = sizeof(raw);
    string wide = raw[0..1] == b"\xff\xfe" || size > 1 && raw[0] && !raw[1] ? "UTF-16LE"
        : (raw[0..1] == b"\xfe\xff" || size > 1 && !raw[0]) && "UTF-16BE";
    string text;
    if (catch(text = to_text(raw, wide || "UTF-8"); nolog)) {
        if (wide) raise_error("The text is damaged UTF-16.\n");
        if (catch(text = to_text(raw, "WINDOWS-1252"); nolog)) text = to_text(raw, "ISO-8859-1");
    }
    return implode(explode(implode(explode(trim(text, 1, "\ufeff"), "\r\n"), "\n"), "\r"), "\n");
}
