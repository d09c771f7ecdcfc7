// Mob commands that change the properties of mobs. An "update" undoes them.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define PROPERTIES ([ \
    "name": P_IDS, "short": P_SHORT, "long": P_LONG, "level": P_LEVEL, "hp": P_HP, "maxhp": P_MAX_HP, \
    "damroll": P_DAMAGE, "armor": P_ARMOUR, "sex": P_GENDER, "damtype": P_DAMAGE_TYPE, "mana": P_MANA, \
    "maxmana": P_MAX_MANA, "move": P_MOVE, "maxmove": P_MAX_MOVE, "alignment": P_ALIGNMENT, "race": P_RACE, \
    "class": P_CLASS, "size": P_SIZE, "dicecount": "dice_count", "dicetype": "dice_type", \
])
// ROM's saves are better below 0.
#define MODIFIERS ([ "hitroll": "hit"; 1, "magroll": "spell"; 1, "saves": "saves"; -1 ])
#define ARMOURS   ([ "acbash": "bash", "acslash": "slash", "acpierce": "pierce", "acexotic": "magic" ])
// ROM's armour class of somebody who has no armour.
#define BARE 100

protected void create() {
    add_command("face", "name|short|long text");
    add_command("mset", "who level|hp|maxhp|maxmana|maxmove 1..1000000",
        "who damroll|armor/armour|mana|move|subclass|remort 0..1000000", "who str|int|wis|dex|con 3..25",
        "who alignment/align|hitroll|magroll|saves|acbash|acslash|acpierce|acexotic -1000..1000",
        "who dicecount|dicetype 1..1000", "who sex #" SEXES, "who damtype #" DAMAGE_TYPES, "who race|class name",
        "who size #" + implode(SIZES, "|"), "who innate #" ELEMENTS);
}

private void change(object ob, string field, mixed value) {
    ob->set(PROPERTIES[field], field == "name" ? words_of(lower_case(value)) : value);
}

void mob_face(struct run run, string field, string text) {
    if (!is_player(run.self)) change(run.self, field, text);
}

private int average_of_dice(object mob) { return mob->query("dice_count") * (mob->query("dice_type") + 1) / 2; }

private void set_figure(object mob, string field, int|string value) {
    mapping modifiers = MODIFIERS;
    if (field in ATTRIBUTES) return mob->set_attribute(field, value);
    if (modifiers[field]) return set_entry(mob, P_MODIFIERS, modifiers[field], value * modifiers[field, 1]);
    if (ARMOURS[field]) return set_entry(mob, P_RESISTANCES, ARMOURS[field], min(90, (BARE - value) / 10));
    // The dice add their average to the damage.
    int before = average_of_dice(mob);
    change(mob, field, value);
    if (average_of_dice(mob) != before) mob->set(P_DAMAGE, mob->query(P_DAMAGE) + average_of_dice(mob) - before);
    mob->refresh_modifiers();
}

// Of a player it changes only what is a flag.
void mob_mset(struct run run, object who, string field, int|string value) {
    if (field == "innate") value = place_among(ELEMENTS, value);
    if (!(field in ({ "innate", "subclass", "remort" }))) {
        if (!is_player(who)) set_figure(who, field, value);
    } else if (is_player(who)) {
        who->set_flag("player." + field, value);
    } else {
        who->set(field, value);
    }
}
