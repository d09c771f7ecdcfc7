// English plurals and small numbers. A thing whose plural these rules get wrong sets P_PLURAL.
#include <mudlib.h>
#include <regexp.h>

#define NUMBER_WORDS \
    ({ "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve" })
// A noun phrase has its noun before one of these.
#define AFTER_THE_NOUN \
    " (of|with|in|on|from|for|at|to|named|called|marked|labelled|full|that|which|who) .*$| \\(.*$|,.*$"

private nosave mapping irregular = ([
    "child": "children", "person": "people", "foot": "feet", "tooth": "teeth", "goose": "geese", "mouse": "mice",
    "louse": "lice", "woodlouse": "woodlice", "ox": "oxen", "die": "dice", "staff": "staves", "thief": "thieves",
    "hoof": "hooves", "potato": "potatoes", "tomato": "tomatoes", "hero": "heroes", "fungus": "fungi",
    "sheep": "sheep", "deer": "deer", "cod": "cod", "salmon": "salmon", "trout": "trout", "swine": "swine",
    "human": "humans", "shaman": "shamans", "talisman": "talismans", "caiman": "caimans", "monarch": "monarchs",
]);

// The first pattern that fits a noun gives its plural.
private nosave string **endings = ({
    ({ "man$", "men" }), ({ "(fish|folk)$", "\\1" }), ({ "(kni|wi|li)fe$", "\\1ves" }),
    ({ "([ae]l|ol|ar|loa|[lh]ea)f$", "\\1ves" }), ({ "([^aeiou])y$", "\\1ies" }), ({ "(s|x|z|ch|sh)$", "\\1es" }),
});

// "two" for 2, and "40" for 40.
string number_word(int number) { return number >= 0 && number <= 12 ? NUMBER_WORDS[number] : to_string(number); }

// 2 for "two" or "2"; 0 for any other word.
int number_of_word(string word) {
    return regmatch(word, "^[0-9]{1,9}$") ? to_int(word) : max(0, member(NUMBER_WORDS, word));
}

private string plural_noun(string noun) {
    string plural = irregular[lower_case(noun)];
    if (plural) return noun[0..0] + plural[1..];
    foreach (string *rule: endings)
        if (regmatch(noun, rule[0])) return regreplace(noun, rule[0], rule[1], 0);
    return noun + "s";
}

// "gutting knives" for "a gutting knife", "mugs of ale" for "a mug of ale", and "lots of bread" for "some bread".
string plural_of(string name) {
    mixed *paint = regmatch(name, "^((?:%\\^[^%]+%\\^)*)(.*?)((?:%\\^[^%]+%\\^)*)$", RE_MATCH_SUBS);
    if (paint && paint[2] != name) return paint[1] + plural_of(paint[2]) + paint[3];
    string bare = regreplace(name, "^([Aa]n?|[Tt]he) ", "", 0);
    string rest = regmatch(bare, AFTER_THE_NOUN) || "";
    string head = bare[..<sizeof(rest) + 1];
    string noun = regmatch(head, "[^ -]*[a-z]$");
    if (!noun || regmatch(bare, "^([Ss]ome |[0-9]+ pen)") || regmatch(noun, "[^sui]s$"))
        return "lots of " + regreplace(bare, "^[Ss]ome ", "", 0);
    if (regmatch(rest, "^ of an? ")) rest = " of " + plural_of(rest[4..]);
    return head[..<sizeof(noun) + 1] + plural_noun(noun) + rest;
}

// "a wharf rat" for a count of 1, and "two wharf rats" for 2.
string count_of(string name, int count) { return count == 1 ? name : number_word(count) + " " + plural_of(name); }

// The names of which this could be the plural: "wharf rat" is among those for "wharf rats".
string *singulars_of(string name) {
    string rest = regmatch(name, AFTER_THE_NOUN) || "";
    string head = name[..<sizeof(rest) + 1];
    string noun = regmatch(head, "[^ -]+(s|en|ice|eet|eeth|eese|eople|gi)$");
    if (!noun) return ({});
    string *stems = ({ noun[..<2], noun[..<3], noun[..<4] + "y", noun[..<4] + "f", noun[..<4] + "fe",
        noun[..<3] + "an" });
    stems = filter(stems + m_indices(filter(irregular, (: $2 == noun :))),
        (: sizeof($1) > 1 && plural_noun($1) == noun :));
    return map(stems, (: head[..<sizeof(noun) + 1] + $1 + rest :));
}
