// An NPC listens to what players say in its room, and runs the label of the first pattern that fits.
#include <mudlib.h>
#include <regexp.h>
#include "../limits.h"

virtual inherit "/languages/athena/events";

struct pattern {
    int set;
    string expression;
    string label;
};

struct ear {
    struct pattern *patterns;
    int *active_sets;
};

// By the NPC.
private mapping ears = ([]);

private struct ear own_ear() {
    if (!ears[run.npc]) {
        ears = filter(ears, (: !$1.is_unloaded :));
        ears[run.npc] = (<ear> ({}), ({}));
    }
    return ears[run.npc];
}

private mixed *match(string text, string expression) {
    return regmatch(text, expression, RE_PCRE | RE_CASELESS | RE_MATCH_SUBS);
}

// For a speech near an NPC's body.
protected void pattern_hears(struct npc npc, object player, string speech) {
    struct ear ear = ears[npc];
    if (!ear || !is_player(player)) return;
    string text = capitalize(player->query_name()) + " : " + as_typed(uncoloured(speech));
    foreach (struct pattern pattern: ear.patterns) {
        mixed *found = pattern.set in ear.active_sets && match(text, pattern.expression);
        if (!found) continue;
        // The last element is where the match ends.
        foreach (int number: 10)
            assign((<place> scope_of("$@"), "$@p" + number + "$", 0), number < sizeof(found) - 1 && found[number] || "");
        return trigger(npc, pattern.label, player);
    }
}

private void do_defpattern(int set, string expression, string label) {
    struct ear ear = own_ear();
    if (!has_label(run.npc, label)) fail("There is no label " + label + ".");
    if (catch(match("", expression); nolog)) fail("\"" + expression + "\" is no regular expression.");
    if (sizeof(ear.patterns) >= MOST_PATTERNS) fail("An NPC can have at most " + MOST_PATTERNS + " patterns.");
    ear.patterns += ({ (<pattern> set, expression, label) });
}

private void do_activatepset(int set) {
    struct ear ear = own_ear();
    if (sizeof(filter(ear.patterns, (: $1.set == set :)))) ear.active_sets |= ({ set });
}

private void do_deactivatepset(int set) {
    struct ear ear = own_ear();
    ear.active_sets = set == -1 ? ({}) : ear.active_sets - ({ set });
}

private void do_deletepset(int set) {
    struct ear ear = own_ear();
    ear.active_sets -= ({ set });
    ear.patterns = filter(ear.patterns, (: $1.set != set :));
}

protected void define_patterns() {
    define("defpattern", "iss", #'do_defpattern);
    define("activatepset", "i", #'do_activatepset);
    define("deactivatepset", "i", #'do_deactivatepset);
    define("deletepset", "i", #'do_deletepset);
}
