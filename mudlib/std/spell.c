// A spell. Set P_SHORT to the word that casts it, P_LONG to what it does, and P_HP to the health that it costs.
//
// Define take_effect(). Somebody has to call teach() before a player can "cast" it.
//
// This is for a spell that belongs to an area. Those that classes learn, and that cost mana, are in "man rules".
#include <mudlib.h>

inherit BASE;

// Whether the player has learnt it.
int is_known_to(object player) { return object_name() in (player->query(P_SPELLS) || ({})); }

// Lets a player cast it from now on.
void teach(object player) {
    if (!is_player(player) || is_known_to(player)) return;
    player->set(P_SPELLS, (player->query(P_SPELLS) || ({})) + ({ object_name() }));
    player->tell(coloured("BOLD", "You have learnt a spell.") + " Type \"cast " + query(P_SHORT) + "\".");
}

// Does what the spell does.
protected void take_effect(object caster) {}

// Lets it take effect at no cost, whether or not the living knows it. For scripts.
void cast_freely(object caster) { take_effect(caster); }

// Gives the reason why the living cannot cast it, or 0.
string cast(object caster) {
    if (!is_known_to(caster)) return "You know no such spell.";
    if (caster->query(P_HP) <= query(P_HP)) return "You are too weak for that.";
    caster->hurt(query(P_HP));
    take_effect(caster);
    return 0;
}
