#include <mudlib.h>
#include <society.h>

inherit COMMAND;

// How many rooms the map shows to each side. Each takes four columns and two rows.
#define REACH_ACROSS 4
#define REACH_ALONG  3
#define COLUMNS      (8 * REACH_ACROSS + 5)
#define ROWS         (4 * REACH_ALONG + 3)

protected void create() {
    set_help("map\nmap list",
        "Draws the rooms around you on this level, or lists them in words. North is up and @ is you. A room with < has "
        "a way up, and one with > a way down. The map ends at closed doors, which are drawn as =, and at dark rooms.");
}

private int is_on_map(int x, int y) { return abs(x) <= REACH_ACROSS && abs(y) <= REACH_ALONG; }

// Coordinates count where both rooms have them, and else the direction does. 0 for another level.
private int *step_between(object room, object next, string direction) {
    int *step = ATLAS->query_step(direction);
    int *from = ATLAS->query_own_coordinates(room), *to = ATLAS->query_own_coordinates(next);
    if (from && to && getuid(room) == getuid(next)) step = ({ to[0] - from[0], to[1] - from[1], to[2] - from[2] });
    return step && !step[2] ? step : 0;
}

// Each room in sight with its place, as ({ room, east, north }), the nearest first. A place holds only one.
private mixed **survey(object start) {
    mixed **found = ({ ({ start, 0, 0 }) });
    mapping taken = ([ start, "0,0" ]);
    for (int at = 0; at < sizeof(found); at++) {
        object room = found[at][0];
        mapping exits = room && (!at || room->is_lit()) && room->query_exits() || ([]);
        foreach (string direction: sort_array(m_indices(exits), #'>)) {
            int *usual = ATLAS->query_step(direction);
            if (!usual || usual[2] || room->query_door_state(direction) != DOOR_OPEN) continue;
            if (!is_on_map(found[at][1] + usual[0], found[at][2] + usual[1])) continue;
            object next = ATLAS->try_loading(exits[direction]);
            int *step = next && !(next in taken) && !next->has_room_flag("no_map")
                && step_between(room, next, direction);
            if (!step) continue;
            int x = found[at][1] + step[0], y = found[at][2] + step[1];
            if (!is_on_map(x, y) || (x + "," + y) in taken) continue;
            taken += ([ next, x + "," + y ]);
            found += ({ ({ next, x, y }) });
        }
    }
    return filter(found, (: $1[0] :));
}

private void draw_room(string **grid, object room, int column, int row, int is_here) {
    grid[row][column - 1] = "[";
    grid[row][column] = is_here ? coloured("BOLD", "@") : ATLAS->query_sign(room->query(P_TERRAIN));
    grid[row][column + 1] = "]";
    foreach (string direction: room->query_exits() || ([])) {
        int *step = ATLAS->query_step(direction);
        if (!step) continue;
        if (step[2]) {
            grid[row][column - step[2]] = step[2] > 0 ? "<" : ">";
            continue;
        }
        string line = !step[0] ? "|" : !step[1] ? "-" : step[0] == step[1] ? "/" : "\\";
        string former = grid[row - step[1]][column + 2 * step[0]];
        if (step[0] && step[1] && former != " " && former != line) line = "X";
        if (room->query_door_state(direction) != DOOR_OPEN || former == "=") line = "=";
        grid[row - step[1]][column + 2 * step[0]] = line;
    }
}

private string draw(mixed **found) {
    string **grid = allocate(({ ROWS, COLUMNS }), " ");
    foreach (mixed *place: found)
        draw_room(grid, place[0], COLUMNS / 2 + 4 * place[1], ROWS / 2 - 2 * place[2], place == found[0]);
    string *lines = map(grid, (: trim(implode($1, ""), 2) :));
    int margin = min(map(lines - ({ "" }), (: sizeof($1) - sizeof(trim($1, 1)) :)));
    return trim(implode(map(lines, (: $1[margin..] :)), "\n"), 3, "\n");
}

private string explain_signs(mixed **found) {
    string *terrains = m_indices(mkmapping(map(found[1..], (: $1[0]->query(P_TERRAIN) || "indoors" :))));
    return implode(({ "@ you" }) + map(sort_array(terrains, #'>), (: ATLAS->query_sign($1) + " " + $1 :)), ", ");
}

private string describe_place(mixed *place) {
    string *parts = ({});
    if (place[2]) parts += ({ abs(place[2]) + (place[2] > 0 ? " north" : " south") });
    if (place[1]) parts += ({ abs(place[1]) + (place[1] > 0 ? " east" : " west") });
    return (sizeof(parts) ? implode(parts, ", ") : "Here") + ": "
        + (place[0]->is_lit() && place[0]->query(P_SHORT) || "Darkness");
}

protected string execute(object me, string argument) {
    object room = environment(me);
    if (!is_player(me) || !me->can_see()) return "It is too dark to find your bearings.";
    if (room->has_room_flag("no_map")) return "You cannot find your bearings here.";
    mixed **found = survey(room);
    if (argument == "list" || me->uses_screen_reader()) return implode(map(found, #'describe_place), "\n");
    me->tell(coloured("YELLOW", room->query(P_SHORT) || "Somewhere"));
    me->tell_unwrapped(draw(found));
    return explain_signs(found);
}
