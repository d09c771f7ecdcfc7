// What the $ variables stand for while a program runs.
#include "/std/mobprog/mobprog.h"

virtual inherit "/std/mobprog/types";

#define PRONOUNS ([ \
    "male": ({ "he", "him", "his" }), "female": ({ "she", "her", "her" }), "none": ({ "it", "it", "its" }), \
    "plural": ({ "they", "them", "their" }), "spivak": ({ "e", "em", "eir" }), \
])

private object pick(object *among) { return sizeof(among) ? among[random(sizeof(among))] : 0; }

private object *in_sight(struct run run) {
    object me = run.user || run.mob;
    return place_of(me) ? filter(all_inventory(place_of(me)) - ({ me }), (: living($1) && makes_out(me, $1) :)) : ({});
}

private int serves_player(object who) { return master_of(who) && is_player(master_of(who)); }

private int is_fair_game(object who) {
    return !who->query(P_HARMLESS) && (!is_player(who) && !serves_player(who) || !!environment(who)->query(P_PVP));
}

private object remembered_by(object who) { return who && who->query_remembered(); }

// The living or thing of a variable, by its letter in an if-check; or 0.
object subject(struct run run, int letter) {
    if (!run.mob) return 0;
    switch (letter) {
    case 'i': return run.user || run.mob;
    case 'n': return run.actor;
    case 't': return run.other;
    case 'o': return run.item;
    case 'p': return run.other_item;
    case 'y': return run.chain.user || run.chain.origin;
    case 'q': return remembered_by(run.mob);
    case 'u': return remembered_by(remembered_by(run.mob));
    // The same throughout a run, so that its pronouns agree.
    case 'r': return run.chosen ||= pick(in_sight(run));
    case 'h': return pick(filter(in_sight(run), (: is_player($1) || serves_player($1) :)));
    case 'd': return pick(filter(in_sight(run), #'is_fair_game));
    case 'D': return pick(filter(in_sight(run), #'serves_player));
    case 'g': return master_of(remembered_by(run.mob));
    }
    object target = remembered_by(run.mob);
    if (letter == 'f') return target && PETS->query_pet(target);
    return target && (target->query_enemies() + ({ 0 }))[0];
}

// $a, $B or $z.
int number(struct run run, int letter) {
    if (!run.mob) return 0;
    if (letter == 'B') return remembered_by(run.mob) && remembered_by(run.mob)->query(P_LEVEL);
    return letter == 'a' ? run.mob->query_recent_amount() : run.mob->query_counter();
}

private string short_of(object ob) { return ob->a_name() || ob->query(P_SHORT) || "something"; }

private string name_of(object ob) {
    string *ids = !is_player(ob) && (ob->query(P_IDS) || ({})) - ({ "pet" });
    return sizeof(ids) ? ids[0] : explode(short_of(ob), " ")[<1];
}

// A variable within text. `form` is "name", "short", "race", "handle", or the place of a pronoun.
string wording(struct run run, int letter, int|string form) {
    object ob = subject(run, letter);
    if (intp(form)) return (PRONOUNS[ob ? gender_of(ob) : "plural"] || PRONOUNS["none"])[form];
    // For a command, which then cannot take it for "all" or for something else of that name.
    if (form == "handle") return ob ? object_name(ob) : "/nothing";
    if (!ob) return letter in "op" ? "something" : "someone";
    if (form == "race" && is_player(ob)) return ob->query_race_name();
    return form == "name" ? name_of(ob) : short_of(ob);
}
