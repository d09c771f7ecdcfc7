// Commands for variables, arrays, strings, numbers and the time.
#include <mudlib.h>
#include <time.h>
#include "../limits.h"
#include "../steps.h"

virtual inherit "/languages/athena/constants";
virtual inherit "/languages/athena/events";

// The text is only ever taken as the name of a variable or a constant.
private mixed do_getd(string text) {
    string *parts = match_groups(text, "^((?:\\.@|\\$@|##|[.@$#])?\\w+\\$?)(?:\\[([0-9]{1,10})\\])?\\z");
    if (!parts) fail("\"" + text + "\" is no name of a variable.");
    mixed *value = constant_named(frame.script.glossary, parts[1]);
    if (value) return value[0];
    string fault = judge_variable(parts[1]) || judge_name(parts[1]);
    return fault ? fail(fault) : locate(prefix_of(parts[1]), parts[1], as_number(parts[2]));
}

private struct place do_getvariableofnpc(struct place place, string name) {
    if (prefix_of(place.name) != ".") fail(place.name + " is no variable of an NPC.");
    return (<place> npc_named(name).script.variables, place.name, place.index);
}

private int do_setarray(struct place first, varargs mixed *values) { return fill(first, values); }

private void do_cleararray(struct place first, int|string value, int count) {
    foreach (int at: max(0, count)) assign(element(first, at), value);
}

private mixed *read_array(struct place first, int count) {
    if (count > MOST_VALUES) fail("An array of more than " + MOST_VALUES + " elements is too long for this.");
    mixed *values = allocate(max(0, count));
    foreach (int at: sizeof(values)) values[at] = fetch(element(first, at));
    return values;
}

private void do_deletearray(struct place first, int count = LARGEST_NUMBER) {
    foreach (int index: count > 0 ? filter(indices_of(first), #'>=, first.index) : ({})) {
        struct place old = element(first, index - first.index);
        int|string value = fetch(old);
        assign(old, stringp(value) ? "" : 0);
        if (index - count >= first.index) assign(element(old, -count), value);
    }
}

private string do_implode(struct place array, string glue = "") {
    string text = "";
    foreach (int at: size_of(array)) text = checked(text + (at ? glue : "") + fetch(element(array, at - array.index)));
    return text;
}

private string do_replacestr(string text, string old, string replacement, int minds_case = 1,
    int count = LARGEST_NUMBER) {
    if (old == "") fail("There is nothing to search for.");
    string result = "";
    for (int at; count-- > 0
        && (at = minds_case ? strstr(text, old) : strstr(lower_case(text), lower_case(old))) >= 0;) {
        result = checked(result + text[..at - 1] + replacement);
        text = text[at + sizeof(old)..];
    }
    return checked(result + text);
}

private int do_rand(int first, varargs int *last) {
    if (!sizeof(last)) return random(max(1, first));
    return min(first, last[0]) + random(abs(last[0] - first) + 1);
}

private int do_gettime(int type, int is_local = 1) {
    if (type < 1 || type > 8) fail("gettime has no type " + type + ".");
    int *now = is_local ? localtime() : gmtime();
    return ({ now[TM_SEC], now[TM_MIN], now[TM_HOUR], now[TM_WDAY], now[TM_MDAY], now[TM_MON] + 1, now[TM_YEAR],
        now[TM_YDAY] + 1 })[type - 1];
}

private int do_gettimetick(int type) {
    if (type == 1) return 3600 * do_gettime(3) + 60 * do_gettime(2) + do_gettime(1);
    return type == 2 ? capped(time()) : now() & LARGEST_NUMBER;
}

protected void define_data() {
    define("set", "rv", #'assign);
    define("setd", "sv", (: assign(as_place(do_getd($1)), $2) :));
    define("getd", "s", #'do_getd, GIVES_PLACE);
    define("getvariableofnpc", "rs", #'do_getvariableofnpc, GIVES_PLACE);

    define("setarray", "rv*", #'do_setarray);
    define("cleararray", "rvi", #'do_cleararray);
    define("copyarray", "rri", (: do_setarray($1, read_array($2, $3)...) :));
    define("deletearray", "r?i", #'do_deletearray);
    define("getarraysize", "r", #'size_of);
    define("getelementofarray", "ri", (: element($1, $2 - $1.index) :), GIVES_PLACE);

    define("sprintf", "s?v*", #'format);
    define("getstrlen", "s", (: sizeof($1) :));
    define("charat", "si", (: $2 < 0 ? "" : $1[$2..$2] :));
    define("substr", "sii", (: $2 < 0 || $3 >= sizeof($1) ? "" : $1[$2..$3] :));
    define("strpos", "ss?i", (: $3 < 0 || $3 > sizeof($1) ? -1 : strstr($1, $2, $3) :));
    define("compare", "ss", (: lower_case($2) in lower_case($1) :));
    define("strtoupper", "s", (: upper_case($1) :));
    define("strtolower", "s", (: lower_case($1) :));
    define("replacestr", "sss?ii", #'do_replacestr);
    define("explode", "rss", (: do_setarray($1, ($3 == "" ? ({ $2 }) : explode($2, $3[0..0]))...) :));
    define("implode", "r?s", #'do_implode);
    define("atoi", "i", (: $1 :));

    define("rand", "i?i", #'do_rand);
    define("min", "i*", #'min);
    define("max", "i*", #'max);
    define("pow", "ii", #'power);
    define("sqrt", "i", (: to_int(sqrt(max(0, $1))) :));
    define("gettime", "i?i", #'do_gettime);
    define("gettimetick", "i", #'do_gettimetick);
}
