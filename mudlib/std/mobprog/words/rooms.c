// The room's weather, flags, affects and place on the map, and the command that changes a room until it is next loaded.
#include "../mobprog.h"

inherit MOBPROG_WORDS;

#define AFFECTS "sandstorm|blizzard|frostveil|darkness|flash|firetrap|brainstorm|consecrate_neutral|consecrate_good|" \
                "consecrate_evil|quicksand|hprain|sunstroke|timewarp|timestop|meteo|grease|skylight"
// The property that an affect sets while it lasts, and to what. The others are for scripts to ask about.
#define EFFECTS ([ \
    "darkness": P_DARK; 1, "flash": P_LIGHT; 1, "skylight": P_LIGHT; 1, "hprain": P_HEALTH_RATE; 200, \
    "brainstorm": P_MANA_RATE; 200, \
])
#define FIELDS          ([ "name": P_SHORT, "desc": P_LONG, "heal": P_HEALTH_RATE, "mana": P_MANA_RATE ])
#define OBJECTS_AT_ONCE 500

private mapping effects = EFFECTS;
// From a room to the properties that affects have replaced.
private mapping replaced = ([]);

protected void create() {
    add_check("sky", "=dry|cloudless|cloudy|raining|lightning");
    add_check("wind", "=stale|none|breeze|windy|gale");
    add_check("roomflag", "name");
    add_check("roomaff", AFFECTS);
    add_check("localx", "any =number");
    add_check("localy", "any =number");
    add_command("rset", "name|desc text", "heal|mana 1..1000", "xpos|ypos number", "reset room|area", AFFECTS " 0..10000");
}

private object climate(struct run run) { return here(run)->find_climate() || load_object(USUAL_CLIMATE); }

int if_sky(struct run run) { return climate(run)->query_sky(); }

int if_wind(struct run run) { return climate(run)->query_wind(); }

int if_roomflag(struct run run, string flag) { return here(run)->has_room_flag(flag); }

int if_roomaff(struct run run, string affect) { return (here(run)->query(P_ROOM_AFFECTS) || ([]))[affect] > time(); }

private int *coordinates(object ob) { return ATLAS->query_own_coordinates(place_of(ob)) || ({ 0, 0, 0 }); }

int if_localx(struct run run, object ob) { return coordinates(ob)[0]; }

int if_localy(struct run run, object ob) { return coordinates(ob)[1]; }

// Gives each property what the affects that still last ask for, or else what it had before them.
private void settle(object room) {
    mapping wanted = ([]), former = replaced[room] ||= ([]);
    foreach (string affect, int end: room->query(P_ROOM_AFFECTS) || ([]))
        if (effects[affect] && end > time()) wanted[effects[affect]] = effects[affect, 1];
    foreach (string property: wanted - former) former[property] = room->query(property);
    foreach (string property, mixed value: former + wanted) room->set(property, value);
    if (sizeof(wanted)) replaced[room] = former & wanted;
    else m_delete(replaced, room);
}

// One call_out serves all rooms, and none runs while no affect has an effect.
private void settle_all() {
    if (sizeof(replaced)) call_out(#'settle_all, SECONDS_PER_PULSE);
    foreach (object room: m_indices(replaced) - ({ 0 })) catch(settle(room); publish);
}

private void reset_area(string area) {
    for (object *some = objects(0, OBJECTS_AT_ONCE); sizeof(some); some = objects(some[<1], OBJECTS_AT_ONCE))
        filter(some, (: !strstr(object_name($1), area + "/") && function_exists("hasten_reset", $1) :))->hasten_reset();
}

void mob_rset(struct run run, string field, int|string value) {
    object room = here(run);
    if (FIELDS[field]) {
        room->set(FIELDS[field], value);
    } else if (field == "reset") {
        if (value == "area") reset_area(area_of(room));
        else room->hasten_reset();
    } else if (field in ({ "xpos", "ypos" })) {
        int *place = coordinates(room);
        place[field == "ypos"] = value;
        room->set(P_COORDINATES, place);
    } else {
        set_entry(room, P_ROOM_AFFECTS, field, value && time() + value * SECONDS_PER_PULSE);
        settle(room);
        if (find_call_out(#'settle_all) < 0) settle_all();
    }
}
