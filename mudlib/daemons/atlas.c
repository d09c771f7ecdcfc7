// Where rooms lie, and what their terrain means. /include/terrains.h has the terrains.
//
// A room that sets P_COORDINATES lies there. Any other is placed one step from a neighbour when it is first asked
// about, and keeps that place through restarts. An "update" of the room places it afresh.
#pragma no_clone

#include <mudlib.h>
#include <society.h>
#include <terrains.h>

#define VERSION 1
// How many rooms are loaded in search of one whose place is known.
#define MOST_SEARCHED 40
#define TICKS_TO_SPARE 200000

private mapping terrains = TERRAIN_TABLE;
private mapping steps = ([
    "north": ({ 0, 1, 0 }), "south": ({ 0, -1, 0 }), "east": ({ 1, 0, 0 }), "west": ({ -1, 0, 0 }),
    "northeast": ({ 1, 1, 0 }), "southwest": ({ -1, -1, 0 }), "northwest": ({ -1, 1, 0 }), "southeast": ({ 1, -1, 0 }),
    "up": ({ 0, 0, 1 }), "down": ({ 0, 0, -1 }),
]);

// Reads the terrains again. "update" calls this.
void refresh() { terrains = TERRAIN_TABLE; }

// Whether a terrain has weather. One that is not listed has.
int is_under_sky(string terrain) { return !(terrain in terrains) || terrains[terrain, TERRAIN_OUTDOORS]; }

// How tiring a terrain is to cross, from 1.
int query_effort(string terrain) { return terrains[terrain, TERRAIN_EFFORT] || 1; }

// A terrain's sign on the map, in its colour.
string query_sign(string terrain) {
    return terrain in terrains ? coloured(terrains[terrain, TERRAIN_COLOUR], terrains[terrain, TERRAIN_SIGN]) : "#";
}

// Why a living cannot enter a terrain, or 0. A boat is a thing with the property "boat".
string judge_terrain(string terrain, object who) {
    string need = terrains[terrain, TERRAIN_NEEDS];
    if (!need || who->has_affect("flying")) return 0;
    if (need == "flight") return "You would have to fly.";
    return !sizeof(all_inventory(who)->query(need) - ({ 0 })) && "You need a " + need + " to go there.";
}

// ({ east, north, up }) for a direction such as "n" or "north"; 0 for an exit such as "gate".
int *query_step(string direction) { return copy(steps[direction] || steps[COMMANDS->full_form(direction)]); }

// The room of a file, or 0 if it does not load or too few ticks are left to try.
object try_loading(string file) {
    object room = find_object(file);
    if (!room && get_eval_cost() > TICKS_TO_SPARE) catch(room = load_object(file); reserve TICKS_TO_SPARE / 2);
    return room;
}

// What a room has set as P_COORDINATES, with 0 for a missing height; or 0.
int *query_own_coordinates(object room) {
    mixed given = room && room->query(P_COORDINATES);
    return pointerp(given) && sizeof(given) > 1 && sizeof(filter(given, #'intp)) == sizeof(given)
        ? (given + ({ 0 }))[0..2] : 0;
}

private string key_of(string file) { return "/daemons/atlas" + file; }

private int *find_known(string file) {
    int *own = query_own_coordinates(find_object(file));
    mapping record = !own && store_get(key_of(file));
    return own || record && record["version"] == VERSION && record["place"] || file == START_ROOM && ({ 0, 0, 0 });
}

private int *add(int *place, int *step, int sign) {
    return ({ place[0] + sign * step[0], place[1] + sign * step[1], place[2] + sign * step[2] });
}

// Goes outward until a room's place is known. What lies through a named exit counts as a floor below.
private int *work_out(object room) {
    mapping offsets = ([ object_name(room): ({ 0, 0, 0 }) ]);
    string *queue = ({ object_name(room) });
    for (int at = 0; at < min(sizeof(queue), MOST_SEARCHED); at++) {
        object next = try_loading(queue[at]);
        int *own = query_own_coordinates(next);
        if (own) return add(own, offsets[queue[at]], -1);
        mapping exits = next && next->query_exits() || ([]);
        string *ways = sort_array(m_indices(exits), #'>);
        foreach (string way: filter(ways, #'query_step) | ways) {
            string file = exits[way];
            if (file in offsets) continue;
            offsets[file] = add(offsets[queue[at]], query_step(way) || steps["down"], 1);
            int *known = find_known(file);
            if (known) return add(known, offsets[file], -1);
            queue += ({ file });
        }
    }
    return ({ 0, 0, 0 });
}

// ({ east, north, up }) of a room, for the maps of clients. Rooms whose exits defy geometry may share a place.
int *query_coordinates(object room) {
    int *place = find_known(object_name(room));
    if (place) return place;
    place = work_out(room);
    if (room && !clonep(room)) store_set(key_of(object_name(room)), ([ "version": VERSION, "place": place ]));
    return place;
}

// For a room that is updated.
void forget_place() { store_delete(key_of(object_name(previous_object()))); }
