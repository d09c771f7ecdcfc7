// Further commands for strings, numbers, references and the calendar.
#include <mudlib.h>
#include <regexp.h>
#include <time.h>
#include "../limits.h"
#include "../steps.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

#define DIGITS "0123456789abcdefghijklmnopqrstuvwxyz"
#define DAYS   ({ "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday" })
#define MONTHS ({ "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", \
    "November", "December" })

private string spliced(string text, int at, int count, string letter) {
    return at < 0 || at + count > sizeof(text) ? text : checked(text[..at - 1] + letter[0..0] + text[at + count..]);
}

private int char_is(string text, int at, string pattern) { return at >= 0 && !!regmatch(text[at..at], pattern); }

private int do_countstr(string text, string part, int minds_case = 1) {
    if (part == "") fail("There is nothing to search for.");
    return sizeof(minds_case ? explode(text, part) : explode(lower_case(text), lower_case(part))) - 1;
}

private int do_strtol(string text, int base) {
    if (base < 0 || base == 1 || base > sizeof(DIGITS)) fail("There is no base " + base + ".");
    string *parts = match_groups(lower_case(text), "^\\s*([-+]?)(" + (base % 16 ? "" : "0x|") + ")(\\w*)");
    base ||= parts[2] != "" ? 16 : parts[3][0..0] == "0" ? 8 : 10;
    int number = 0;
    foreach (int letter: parts[3]) {
        int digit = member(DIGITS[..base - 1], letter);
        if (digit < 0) break;
        number = min(number * base + digit, 1 << 32);
    }
    return capped(parts[1] == "-" ? -number : number);
}

// What a placeholder of sscanf takes.
private string pattern_for(string type, string width) {
    string count = width == "" ? "+" : "{1," + min(as_number(width), LONGEST_TEXT) + "}";
    if (type == "c") return width == "" ? "." : "." + count;
    if (type[0] == '[') return regreplace(type, "\\\\", "\\\\\\\\", 1) + count;
    return "\\s*" + (type == "s" ? "\\S" : type == "x" ? "(?:0x)?[0-9a-fA-F]" : "[-+]?[0-9]") + count;
}

private int do_sscanf(string text, string pattern, varargs struct place *places) {
    int count = 0;
    while (pattern != "") {
        string *parts = match_groups(pattern, "^(?:%(\\*?)([0-9]*)([diuxsc]|\\[\\^?.[^]]*\\])|\\s+|%%|[^%\\s]+)");
        if (!parts) fail("The format has an unknown placeholder at \"" + pattern[..9] + "\".");
        pattern = pattern[sizeof(parts[0])..];
        string plain = parts[0] == "%%" ? "%" : parts[0];
        string taken = parts[3] != "" ? regmatch(text, "^" + pattern_for(parts[3], parts[2]), RE_PCRE)
            : trim(plain) == "" ? regmatch(text, "^\\s*", RE_PCRE) : strstr(text, plain) == 0 && plain;
        if (!taken) break;
        text = text[sizeof(taken)..];
        if (parts[3] == "" || parts[1] == "*") continue;
        if (count >= sizeof(places)) fail("The format needs a variable number " + (count + 1) + ".");
        assign(places[count++], parts[3] == "x" ? do_strtol(taken, 16) : parts[3] == "s" ? trim(taken) : taken);
    }
    return count;
}

private string time_field(string code, int *at) {
    switch (code[1]) {
    case 'Y': return to_string(at[TM_YEAR]);
    case 'y': return sprintf("%02d", at[TM_YEAR] % 100);
    case 'm': return sprintf("%02d", at[TM_MON] + 1);
    case 'd': return sprintf("%02d", at[TM_MDAY]);
    case 'e': return sprintf("%2d", at[TM_MDAY]);
    case 'j': return sprintf("%03d", at[TM_YDAY] + 1);
    case 'H': return sprintf("%02d", at[TM_HOUR]);
    case 'I': return sprintf("%02d", (at[TM_HOUR] + 11) % 12 + 1);
    case 'M': return sprintf("%02d", at[TM_MIN]);
    case 'S': return sprintf("%02d", at[TM_SEC]);
    case 'p': return at[TM_HOUR] < 12 ? "AM" : "PM";
    case 'w': return to_string(at[TM_WDAY]);
    case 'A': return DAYS[at[TM_WDAY]];
    case 'a': return DAYS[at[TM_WDAY]][..2];
    case 'B': return MONTHS[at[TM_MON]];
    case 'b': return MONTHS[at[TM_MON]][..2];
    case 'F': return sprintf("%d-%02d-%02d", at[TM_YEAR], at[TM_MON] + 1, at[TM_MDAY]);
    case 'T': return sprintf("%02d:%02d:%02d", at[TM_HOUR], at[TM_MIN], at[TM_SEC]);
    case '%': return "%";
    }
    return fail("gettimestr has no placeholder " + code + ".");
}

// As in C, the length counts the end of the string.
private string do_gettimestr(string pattern, int length, int when = time()) {
    return checked(regreplace(pattern, "%.", (: time_field($1, localtime(when)) :), 1)[..max(0, length - 1) - 1]);
}

// The next time of that day of the month or of the week.
private int do_getcalendartime(int hour, int minute, int day = -1, int weekday = -1) {
    foreach (int ahead: 63) {
        int *at = localtime(time() + ahead * 86400);
        at[TM_SEC..TM_HOUR] = ({ 0, minute, hour });
        if (day in ({ -1, at[TM_MDAY] }) && weekday in ({ -1, at[TM_WDAY] }) && mktime(at) > time()) return mktime(at);
    }
    return -1;
}

private void do_swap(struct place one, struct place other) {
    if ((one.name[<1] == '$') != (other.name[<1] == '$')) fail("A number and a string cannot be swapped.");
    int|string held = fetch(one);
    assign(one, fetch(other));
    assign(other, held);
}

private int do_getdatatype(varargs mixed *given) {
    if (!sizeof(given)) return 128;
    if (!structp(given[0])) return stringp(given[0]) ? 256 : 512;
    return (given[0].scope ? 4096 : 2048) | (given[0].name[<1] == '$' ? 256 : 512);
}

private int do_is_function(string name) {
    return name in commands ? 1 : name in realm.functions ? 2 : name in frame.script.local_functions ? 3
        : name in frame.script.blocks ? 4 : 0;
}

private coroutine do_callfunctionofnpc(string name, string owner, varargs mixed *arguments) {
    struct script script = npc_named(owner).script;
    if (!script.local_functions || script.local_functions[name] != PUBLIC)
        fail(owner + " has no public function " + name + ".");
    return call(script, name, arguments);
}

// A link is shown with its address, so that it can be followed in any client.
private string do_mesurl(string label, string address) {
    return checked("<URL>" + label + "<INFO>" + address + "</INFO></URL>");
}

protected void define_text() {
    // They mark a text for translators.
    define("_", "v", (: $1 :));
    define("_$", "v", (: $1 :));
    define("insertchar", "ssi", (: spliced($1, max(0, min($3, sizeof($1))), 0, $2) :));
    define("setchar", "ssi", (: spliced($1, $3, 1, $2) :));
    define("delchar", "si", (: spliced($1, $2, 1, "") :));
    define("charisalpha", "si", (: char_is($1, $2, "[A-Za-z]") :));
    define("charisupper", "si", (: char_is($1, $2, "[A-Z]") :));
    define("charislower", "si", (: char_is($1, $2, "[a-z]") :));
    define("chr", "i", (: $1 < ' ' || $1 > 255 ? "" : to_text(({ $1 })) :));
    define("ord", "s", (: sizeof($1) && $1[0] :));
    define("countstr", "ss?i", #'do_countstr);
    define("strcmp", "ss", (: ($1 > $2) - ($1 < $2) :));
    define("pcre_match", "ss", (: operate("~=", $1, $2) :));
    define("sscanf", "ss?r*", #'do_sscanf);
    define("strtol", "si", #'do_strtol);
    define("axtoi", "s", (: do_strtol($1, 16) :));
    define("isstr", "v", (: stringp($1) :));
    define("mesurl", "ss?ii", #'do_mesurl);
    define("mesnavigation", "ss?i*", (: $1 :));

    define("cap_value", "iii", (: max($2, min($1, $3)) :));
    define("log10", "i", (: sizeof(to_string(max(1, $1))) - 1 :));
    define("distance", "iiii", (: capped(to_int(sqrt(pow($1 - $3, 2) + pow($2 - $4, 2)))) :));
    define("gettimestr", "si?i", #'do_gettimestr);
    define("getcalendartime", "ii?ii", #'do_getcalendartime);

    define("swap", "rr", #'do_swap);
    define("getarrayindex", "r", (: $1.index :));
    define("getdatatype", "?a", #'do_getdatatype);
    define("is_function", "s", #'do_is_function);
    define("callfunctionofnpc", "ss?a*", #'do_callfunctionofnpc, WAITS);
    define("freeloop", "i", (: run.may_run_long = $1 :));
}
