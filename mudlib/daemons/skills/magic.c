// What the spells do that figures cannot say. Each function gets the caster, the target and the level.
#pragma no_clone

#include <character.h>
#include <mudlib.h>
#include <society.h>

#define SECONDS_OF_CHARM 300

void put_to_sleep(object caster, object victim, int level) {
    victim->make_peace();
    victim->act("falls asleep.");
}

void charm(object caster, object victim, int level) {
    if (is_player(victim) || victim == caster || victim->query(P_LEVEL) > level
        || victim->query(P_MAX_HP) > 2 * caster->query(P_MAX_HP))
        return caster->tell(capitalize(victim->the_name()) + " is too strong-willed for that.");
    string refusal = GROUPS->charm(victim, caster, SECONDS_OF_CHARM);
    caster->tell(refusal || capitalize(victim->the_name()) + " gazes at you, and waits for an \"order\".");
}

void dispel(object caster, object target, int level) {
    string *names = m_indices(target->query_affects());
    foreach (string name: names) target->remove_affect(name);
    caster->tell(sizeof(names) ? "You undo " + list_of(sort_array(names, #'>)) + "." : "There was nothing to undo.");
}

void remove_curse(object caster, object target, int level) {
    object *items = filter(target->query_equipment(), (: $1->query(P_CURSED) :));
    foreach (object item: items) target->unequip(item);
    target->tell(sizeof(items) ? "You are free of " + list_objects(items) + "." : "You feel clean.");
    if (caster != target) caster->tell("You lift what curses there were from " + target->the_name() + ".");
}

void calm(object caster, object target, int level) {
    filter(all_inventory(environment(caster)), #'living)->make_peace();
    environment(caster)->announce("A great quiet falls, and all weapons are lowered.");
}

void identify(object caster, object item, int level) {
    string *facts = ({ "weight " + item->query_weight(), "worth " + pence(item->query(P_VALUE)) });
    foreach (string property: ({ P_SLOT, P_DAMAGE, P_ARMOUR, P_HEALING }))
        if (item->query(property)) facts += ({ property + " " + item->query(property) });
    foreach (string name, int amount: item->query(P_MODIFIERS) || ([])) facts += ({ sprintf("%s %+d", name, amount) });
    foreach (string type, int amount: item->query(P_RESISTANCES) || ([])) facts += ({ amount + "% against " + type });
    facts += (item->query(P_INNATE) || ({})) + (item->query(P_CASTS) || ({}));
    if (item->query(P_CHARGES) > 0) facts += ({ item->query(P_CHARGES) + " uses" });
    if (item->query(P_MIN_LEVEL)) facts += ({ "from level " + item->query(P_MIN_LEVEL) });
    if (item->query(P_CURSED)) facts += ({ "cursed" });
    caster->tell(capitalize(item->a_name()) + ": " + implode(facts, ", ") + ".");
}

void know_alignment(object caster, object target, int level) {
    caster->tell(capitalize(target->the_name()) + " is " + target->query_alignment_name() + ".");
}

void recall(object caster, object target, int level) {
    if (!is_player(caster) || caster->has_affect("curse") || environment(caster)->has_room_flag("no_recall"))
        return caster->tell("The word does not carry.");
    caster->make_peace();
    caster->travel(caster->query(P_SAVE_POINT) || RECOVERY_ROOM, "says a word, and is gone.", "is suddenly here.");
}
