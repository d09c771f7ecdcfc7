#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("ask SOMEBODY\nask SOMEBODY [about] TOPIC",
        "Talks to one of the people who live here. Also \"talk to\".");
}

private object find_only_other(object me) {
    object *others = filter(me->query_surroundings(), (: living($1) && !is_player($1) && label_of($1) :));
    return sizeof(others) == 1 && others[0];
}

// Who is asked and about what. In "maud tolliver bell", the name is as long as it can be.
private string *read_argument(object me, string argument) {
    if (argument[0..5] == "about ") return ({ 0, argument[6..] });
    string *parts = split_at(argument, "about", "for");
    if (find_living(me, parts[0])) return parts;
    return split_where(argument, (: find_living(me, $1) && !find_living(me, $1 + " " + split_word($2)[0]) :));
}

protected string execute(object me, string argument) {
    string *parts = read_argument(me, regreplace(lower_case(argument), "^(to|with) ", "", 0));
    if (parts[0] == "") return show_usage();
    object other = parts[0] ? find_living(me, parts[0]) : find_only_other(me);
    if (!other && !parts[0]) return "Ask whom?";
    if (!other) return "You see nobody like that.";
    string deed = parts[1] ? "ask" : "greet";
    string rest = (parts[1] ? " about " + parts[1] : "") + ".";
    me->tell("You " + deed + " " + other->the_name() + rest);
    express(me, deed + "s " + other->the_name() + rest);
    send_event(({ other }), "ask", me, trim(parts[1] || "", 3, " ?.!"));
    return 0;
}
