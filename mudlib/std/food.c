// Something to eat or drink, which gives P_HEALING points of health.
//
// With P_CHARGES it lasts for so many helpings, or ENDLESS ones. It may have P_ALCOHOL, and spells
// in P_CASTS, as a pill or bad meat has.
#include <character.h>
#include <mudlib.h>

inherit THING;

#define SECONDS_A_DRINK 60

protected void create() { keep(P_CHARGES); }

// Heals the living, and is gone after the last helping.
void consume(object eater) {
    eater->heal(query(P_HEALING));
    if (query(P_ALCOHOL)) {
        int drunk = min(50, eater->has_affect("drunk") + query(P_ALCOHOL));
        eater->add_affect("drunk", drunk * SECONDS_A_DRINK, drunk);
    }
    foreach (string spell: query(P_CASTS) || ({})) {
        mapping entry = RULES->query_skill(spell);
        if (eater && entry && entry["target"] && entry["target"] != "door")
            SKILLS->apply(spell, eater, eater, query(P_LEVEL) || 1);
    }
    if (query(P_CHARGES) > 1) set(P_CHARGES, query(P_CHARGES) - 1);
    else if (query(P_CHARGES) != ENDLESS) destruct(this_object());
}
