// The affects. An entry has a "text", and may have "modifiers", more of them for "each_ten_levels" of its strength,
// "resistances", lines for its "start" and "end", and "also" with other names. "ends_by" lists what breaks it:
// "fight", "wound" or "move". A "guard" is another affect that comes with it from a skill, lasts twice as long, and
// keeps it from being given again. Those without modifiers are asked for by name, with has_affect().
#pragma no_clone

#include <character.h>

inherit "/std/rules";

private void affect(string name, string text, string start, string end, mapping more = ([])) {
    add(name, ([ "text": text, "start": start, "end": end ]) + more);
}

private void add_blessings() {
    affect("armor", "Blows do less harm.", "The air thickens around you.", "The air around you thins.",
        ([ "also": ({ "armour" }), "modifiers": ([ "armour": 2 ]), "each_ten_levels": ([ "armour": 2 ]) ]));
    affect("shield", "Some blows glance off.", "A pane of force hangs before you.", "Your pane of force cracks.",
        ([ "modifiers": ([ "dodge": 12 ]) ]));
    affect("stone skin", "Blows do much less harm.", "Your skin turns grey and hard.", "Your skin softens.",
        ([ "modifiers": ([ "armour": 3 ]), "each_ten_levels": ([ "armour": 3 ]) ]));
    affect("bless", "You hit more often, and resist spells.", "Your hand is steadied.", "The blessing leaves you.",
        ([ "modifiers": ([ "hit": 10, "saves": 10 ]) ]));
    affect("sanctuary", "All damage is halved.", "A white light closes round you.", "The white light fades.",
        ([ "resistances": ([ "all": 50 ]) ]));
    affect("haste", "You strike more often.", "Everything else slows down.", "The world catches up with you.",
        ([ "modifiers": ([ "attacks": 50, "dex": 2 ]) ]));
    affect("giant strength", "You are stronger.", "Your sleeves grow tight.", "Your strength ebbs.",
        ([ "modifiers": ([ "str": 3 ]) ]));
    affect("frenzy", "You hit harder, and guard less.", "A holy rage takes you.", "Your rage cools.",
        ([ "modifiers": ([ "damage%": 20, "hit": 5, "armour": -2 ]) ]));
    affect("berserk", "You hit much harder, and guard less.", "You see red.", "The red mist clears.",
        ([ "modifiers": ([ "damage%": 30, "dodge": -10 ]) ]));
    affect("regeneration", "You recover twice as fast.", "Your wounds itch.", "Your wounds stop itching.",
        ([ "modifiers": ([ "recovery": 100 ]) ]));
    affect("protection evil", "Dark magic does less harm.", "You feel watched over.", "You feel unguarded.",
        ([ "also": ({ "protect evil" }), "resistances": ([ "negative": RESISTANT ]), "modifiers": ([ "saves": 5 ]) ]));
    affect("protection good", "Holy magic does less harm.", "A shadow stands by you.", "The shadow leaves you.",
        ([ "also": ({ "protect good" }), "resistances": ([ "holy": RESISTANT ]), "modifiers": ([ "saves": 5 ]) ]));
}

private void add_senses() {
    affect("invisibility", "Nobody sees you until you fight.", "You fade from sight.", "You can be seen again.",
        ([ "also": ({ "invis", "invisible" }), "ends_by": ({ "fight" }) ]));
    affect("hide", "Nobody sees you until you move or fight.", "You melt into the shadows.", "You leave your cover.",
        ([ "also": ({ "hidden" }), "ends_by": ({ "fight", "move" }) ]));
    affect("sneak", "You come and go unnoticed.", "You tread softly.", "You stop treading softly.",
        ([ "ends_by": ({ "fight" }) ]));
    affect("detect invisibility", "You see the invisible.", "Your eyes prickle.", "Your eyes stop prickling.",
        ([ "also": ({ "detect invis", "detect invisible" }) ]));
    affect("detect hidden", "You see those who hide.", "The shadows grow shallow.", "The shadows deepen.");
    affect("infrared", "You see in the dark.", "The dark turns a dull red.", "The dark is black again.",
        ([ "also": ({ "infravision", "dark vision" }) ]));
    affect("flying", "No ground tires you more than a street.", "Your feet leave the ground.",
        "You sink to the ground.", ([ "also": ({ "fly" }) ]));
}

private void add_ills() {
    affect("poison", "You lose health, and do not heal.", "You feel very sick.", "The sickness passes.",
        ([ "also": ({ "poisoned" }), "modifiers": ([ "drain": 2, "str": -2 ]), "each_ten_levels": ([ "drain": 10 ]) ]));
    affect("plague", "You lose health, and are weak.", "Sores break out on you.", "Your sores close.",
        ([ "modifiers": ([ "drain": 1, "str": -5 ]), "each_ten_levels": ([ "drain": 5 ]) ]));
    affect("blindness", "You see nothing, and often miss.", "You are blinded!", "You can see again.",
        ([ "also": ({ "blind" }) ]));
    affect("sleep", "Only a wound can wake you.", "You cannot keep your eyes open.", "Your sleep grows lighter.",
        ([ "modifiers": ([ "helpless": 1 ]), "ends_by": ({ "wound", "fight" }) ]));
    affect("stunned", "You can do nothing.", "You are knocked off your feet!", "You find your feet.",
        ([ "also": ({ "stun" }), "modifiers": ([ "helpless": 1 ]), "guard": "wary" ]));
    affect("wary", "Nobody can knock you down.", 0, 0);
    affect("slow", "You strike less often.", "Your limbs turn to lead.", "Your limbs are your own again.",
        ([ "modifiers": ([ "attacks": -35, "dex": -2 ]) ]));
    affect("weaken", "You are weaker.", "The strength drains out of you.", "Your strength returns.",
        ([ "modifiers": ([ "str": -5 ]) ]));
    affect("curse", "You miss more often, and resist spells less.", "Your luck turns.", "Your luck mends.",
        ([ "modifiers": ([ "hit": -10, "saves": -10 ]) ]));
    affect("faerie fire", "You are easy to hit.", "A pink glow outlines you.", "The pink glow fades.",
        ([ "modifiers": ([ "dodge": -15 ]) ]));
    affect("drunk", "Your aim is off.", "It goes to your head.", "You are sober.",
        ([ "each_ten_levels": ([ "hit": -10 ]) ]));
}

protected void fill() {
    add_blessings();
    add_senses();
    add_ills();
}
