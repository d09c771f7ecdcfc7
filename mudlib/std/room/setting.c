// What kind of place a room is: its terrain, its flags, its weather, and how well one rests there.
#include <mudlib.h>
#include <society.h>

inherit "/std/room/record";

// The flags that are properties of their own.
#define FLAG_PROPERTIES ([ "dark": P_DARK, "safe": P_PEACEFUL, "peaceful": P_PEACEFUL, "pvp": P_PVP ])
#define HIGHEST_NEWBIE  5

// Turns a flag on, or off. Any word will do, for scripts to ask about; these have an effect: "dark", "dark_at_night",
// "safe", "pvp", "indoors", "outdoors", "no_mob" (monsters do not walk in), "no_recall", "no_map", "private" (for two),
// "solitary" (for one), "staff_only", "newbies_only" (up to level 5) and "bank".
void set_room_flag(string flag, int is_on = 1) {
    string property = FLAG_PROPERTIES[flag];
    if (property) set(property, is_on);
    else set(P_ROOM_FLAGS, (query(P_ROOM_FLAGS) || ({})) - ({ flag }) + (is_on ? ({ flag }) : ({})));
}

// Whether the room is under the sky. Its terrain decides, unless it has the flag "indoors" or "outdoors".
int is_outdoors() {
    string *flags = query(P_ROOM_FLAGS) || ({});
    if ("indoors" in flags || "outdoors" in flags) return "outdoors" in flags;
    return query(P_TERRAIN) ? ATLAS->is_under_sky(query(P_TERRAIN)) : !!query(P_CLIMATE);
}

// Whether it has a flag. See set_room_flag().
int has_room_flag(string flag) {
    if (flag == "indoors" || flag == "outdoors") return is_outdoors() == (flag == "outdoors");
    string property = FLAG_PROPERTIES[flag];
    return property ? !!query(property) : flag in (query(P_ROOM_FLAGS) || ({}));
}

// How tiring it is to cross, from 1 for a street to 10. /include/terrains.h has the figures.
int query_terrain_effort() { return ATLAS->query_effort(query(P_TERRAIN)); }

// Gives the room the weather of a file that inherits CLIMATE, with its announcements and effects.
protected void set_climate(string file = USUAL_CLIMATE) {
    string climate = file_beside_room(file);
    set(P_CLIMATE, climate);
    set_query_method(P_EFFECT, (: $1 || is_outdoors() && climate->query_effect() :));
    climate->begin_announcing();
}

// The object that has its weather: ask that for query_sky() and query_wind().
object find_climate() { return load_object(query(P_CLIMATE) || USUAL_CLIMATE); }

// The furniture that a living is on, or 0.
object find_furniture_under(object who) {
    foreach (object thing: all_inventory())
        if (!living(thing) && thing->is_used_by(who)) return thing;
    return 0;
}

// How fast a living recovers here and on its furniture, in percent. `rate` is P_HEALTH_RATE or P_MANA_RATE.
int query_recovery_rate(object who, string rate = P_HEALTH_RATE) {
    object furniture = find_furniture_under(who);
    return (query(rate) || 100) * (furniture && furniture->query(rate) || 100) / 100;
}

private string judge_by_flags(object who, string *flags) {
    if (!is_player(who) && "no_mob" in flags && !(find_object(GROUPS) && GROUPS->query_leader(who)))
        return "You cannot go that way.";
    if ("staff_only" in flags) return "Only the staff may go there.";
    if ("newbies_only" in flags && who->query(P_LEVEL) > HIGHEST_NEWBIE) return "That place is for beginners.";
    int most = "solitary" in flags ? 1 : "private" in flags ? 2 : 0;
    return most && sizeof(filter(all_inventory(), #'is_player)) >= most && "There is no room for you there just now.";
}

// Why a living cannot walk in, by the room's flags and terrain; or 0. Wizards always can.
string judge_newcomer(object who) {
    string *flags = query(P_ROOM_FLAGS);
    string refusal = flags && judge_by_flags(who, flags) || ATLAS->judge_terrain(query(P_TERRAIN), who);
    return refusal && !(is_player(who) && who->query_rank() > RANK_PLAYER) ? refusal : 0;
}
