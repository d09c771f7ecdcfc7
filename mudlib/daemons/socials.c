// Gestures. To add one, add a line.
#pragma no_clone

#include <habits.h>
#include <imported.h>
#include <mudlib.h>

// These can be abbreviated. Any other word that ends as an adverb does is taken too.
#define ADVERBS words_of("absently again angrily anxiously awkwardly back bitterly boldly briefly brightly broadly " \
    "calmly cheerfully coldly coyly curtly darkly deeply dryly eagerly evilly faintly fiercely firmly fondly gently " \
    "gladly glumly goodbye gravely grimly happily hard hello helplessly hopefully humbly innocently kindly knowingly " \
    "loudly low madly meekly mischievously nervously nicely oddly politely proudly quickly quietly rudely sadly " \
    "sagely sheepishly shyly slightly slowly slyly smugly softly solemnly sourly sternly stiffly sweetly " \
    "thoughtfully tightly warmly weakly wearily widely wildly wisely wryly")
#define ADVERB_ENDING "^[a-z]{3,16}(i|ful|ous|ing|ed|ive|ent|ant|ish|less|ical|ab|ib|ate)ly$"

// What the actor reads, what others read, and the word before a target. "" takes a target directly.
private mapping socials() {
    return ([
        "agree":     ({ "agree", "agrees", "with" }),
        "apologise": ({ "apologise", "apologises", "to" }),
        "applaud":   ({ "applaud", "applauds", "for" }),
        "beam":      ({ "beam", "beams", "at" }),
        "beckon":    ({ "beckon", "beckons", "to" }),
        "blink":     ({ "blink", "blinks", "at" }),
        "blush":     ({ "blush", "blushes", "at" }),
        "bow":       ({ "bow", "bows", "to" }),
        "cackle":    ({ "cackle", "cackles", "at" }),
        "cheer":     ({ "cheer", "cheers", "for" }),
        "chuckle":   ({ "chuckle", "chuckles", "at" }),
        "clap":      ({ "clap", "claps", "for" }),
        "comfort":   ({ "comfort", "comforts", "" }),
        "cough":     ({ "cough", "coughs", "at" }),
        "cringe":    ({ "cringe", "cringes", "before" }),
        "cry":       ({ "cry", "cries", "on" }),
        "curtsey":   ({ "curtsey", "curtseys", "to" }),
        "dance":     ({ "dance", "dances", "with" }),
        "frown":     ({ "frown", "frowns", "at" }),
        "gasp":      ({ "gasp", "gasps", "at" }),
        "giggle":    ({ "giggle", "giggles", "at" }),
        "glare":     ({ "glare", "glares", "at" }),
        "grin":      ({ "grin", "grins", "at" }),
        "groan":     ({ "groan", "groans", "at" }),
        "growl":     ({ "growl", "growls", "at" }),
        "grumble":   ({ "grumble", "grumbles", "at" }),
        "hug":       ({ "hug", "hugs", "" }),
        "hum":       ({ "hum", "hums", "to" }),
        "kiss":      ({ "kiss", "kisses", "" }),
        "kneel":     ({ "kneel", "kneels", "before" }),
        "laugh":     ({ "laugh", "laughs", "at" }),
        "mutter":    ({ "mutter", "mutters", "at" }),
        "nod":       ({ "nod", "nods", "to" }),
        "nudge":     ({ "nudge", "nudges", "" }),
        "pat":       ({ "pat", "pats", "" }),
        "point":     ({ "point", "points", "at" }),
        "poke":      ({ "poke", "pokes", "" }),
        "ponder":    ({ "ponder", "ponders", "over" }),
        "pout":      ({ "pout", "pouts", "at" }),
        "salute":    ({ "salute", "salutes", "" }),
        "scowl":     ({ "scowl", "scowls", "at" }),
        "shiver":    ({ "shiver", "shivers", "beside" }),
        "shrug":     ({ "shrug", "shrugs", "at" }),
        "sigh":      ({ "sigh", "sighs", "at" }),
        "sing":      ({ "sing", "sings", "to" }),
        "slap":      ({ "slap", "slaps", "" }),
        "smile":     ({ "smile", "smiles", "at" }),
        "smirk":     ({ "smirk", "smirks", "at" }),
        "sneeze":    ({ "sneeze", "sneezes", "at" }),
        "snicker":   ({ "snicker", "snickers", "at" }),
        "snore":     ({ "snore", "snores", "at" }),
        "stare":     ({ "stare", "stares", "at" }),
        "stretch":   ({ "stretch", "stretches", "beside" }),
        "thank":     ({ "thank", "thanks", "" }),
        "tickle":    ({ "tickle", "tickles", "" }),
        "wave":      ({ "wave", "waves", "to" }),
        "whistle":   ({ "whistle", "whistles", "at" }),
        "wince":     ({ "wince", "winces", "at" }),
        "wink":      ({ "wink", "winks", "at" }),
        "yawn":      ({ "yawn", "yawns", "at" }),
    ]);
}

string *query_verbs() { return sort_array(m_indices(socials()) | AREAS->query_socials(), #'>); }

private string adverb_for(string word) {
    if (word in ADVERBS || regmatch(word, ADVERB_ENDING)) return word;
    string *fitting = sizeof(word) > 2 && !ACCOUNTS->exists(word) ? filter(ADVERBS, (: !strstr($1, word) :)) : ({});
    return sizeof(fitting) == 1 && fitting[0];
}

private object find_target(object me, string *words) {
    if (sizeof(words) > 1 && words[0] in ({ "at", "to", "for", "with", "on", "before", "beside" })) words = words[1..];
    return select_object(me->query_surroundings(), implode(words, " "));
}

// The target and the adverb in "at ada warmly" or "warmly ada", of which either may be 0; or 0 if it makes no sense.
private mixed *read_argument(object me, string argument) {
    string *words = words_of(lower_case(argument));
    if (!sizeof(words)) return ({ 0, 0 });
    object target = find_target(me, words);
    if (target) return ({ target, 0 });
    foreach (int at: ({ 0, sizeof(words) - 1 })) {
        string adverb = adverb_for(words[at]);
        if (adverb && sizeof(words) == 1) return ({ 0, adverb });
        if (adverb && (target = find_target(me, at ? words[..<2] : words[1..]))) return ({ target, adverb });
    }
    return 0;
}

// Performs a social for the living that calls this. False if the verb is none.
int run(string verb, string argument) {
    string *forms = socials()[verb];
    object me = previous_object();
    if (!forms) return AREAS->query_social(verb) && AREAS->run_social(me, verb, argument, SPEECH->query_deaf(me));
    mixed *meant = read_argument(me, argument);
    if (!meant || !meant[0] && forms[2] == "") {
        me->tell(meant ? capitalize(verb) + " whom?" : "You see nobody like that.");
        return 1;
    }
    object target = meant[0];
    string how = meant[1] ? " " + meant[1] : "";
    // "hugs Ada warmly", but "smiles warmly at Ada".
    closure aimed_at = (: (forms[2] == "" ? " " + $1 + how : how + " " + forms[2] + " " + $1) + "." :);
    string rest = target ? funcall(aimed_at, target->the_name()) : how + ".";
    object *deaf = SPEECH->query_deaf(me);
    me->tell("You " + forms[0] + rest);
    me->act(forms[1] + rest, target, deaf...);
    if (target && !(target in deaf))
        target->tell(capitalize(me->the_name()) + " " + forms[1] + funcall(aimed_at, "you"));
    me->emit("social", verb, target);
    return 1;
}
