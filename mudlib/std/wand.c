// A wand or a staff, to "zap" or "brandish". It is a scroll that lasts for P_CHARGES uses, and can be held.
#include <character.h>
#include <mudlib.h>

inherit SCROLL;

protected void create() {
    set(P_SLOT, "hold");
    keep(P_CHARGES);
}

string query_magic_verb() { return "zap"; }

protected void use_up(object user) {
    if (query(P_CHARGES) > 1) set(P_CHARGES, query(P_CHARGES) - 1);
    else if (query(P_CHARGES) != ENDLESS) ::use_up(user);
}
