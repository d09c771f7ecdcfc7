#include <mudlib.h>

inherit COMMAND;

#define MOST_STEPS 50
#define LEG        "(?:[1-9][0-9]?)?(?>[ns][ew]|[nsewud])"

protected void create() {
    set_help("run ROUTE",
        "Walks a route such as 3n2e or 2n ne u, and stops where the way is barred or a fight begins. With a number "
        "in it, or a full stop before it, the route alone is enough. \"ne\" is northeast where there is such an "
        "exit, and else north and then east.");
}

// Takes one step as if it were typed. Gives the reason for stopping, or 0.
private string step(object me, string direction) {
    object room = environment(me);
    command(direction, me);
    return !me || environment(me) == room ? "You stop." : sizeof(me->query_enemies()) && "A fight stops you.";
}

private int count_steps(string *legs) {
    int steps;
    foreach (string leg: legs) steps += max(1, to_int(leg));
    return steps;
}

protected string execute(object me, string argument) {
    string route = lower_case(argument);
    if (route == "" && sizeof(me->query_enemies())) return "To leave a fight, \"flee\".";
    if (COMMANDS->is_direction(route)) route = COMMANDS->short_form(route);
    if (!regmatch(route, "^(" LEG "[ ,]*)+$")) return show_usage();
    string *legs = regexp(regexplode(route, LEG), "^" LEG "$");
    if (count_steps(legs) > MOST_STEPS) return "A route has at most " + MOST_STEPS + " steps.";
    int ticks_to_leave = get_eval_cost() / 3;
    while (sizeof(legs)) {
        string way = regmatch(legs[0], "[a-z]+");
        int count = max(1, to_int(legs[0]));
        legs = legs[1..];
        if (sizeof(way) == 2 && !environment(me)->find_exit(way)) {
            legs = ({ way[1..] }) + legs;
            way = way[0..0];
        }
        foreach (int done: count) {
            string reason = get_eval_cost() < ticks_to_leave ? "You stop for breath." : step(me, way);
            if (reason) return (sizeof(legs) || done < count - 1) && reason;
        }
    }
    return 0;
}
