#include <imported.h>

inherit COMMAND;

protected void create() {
    set_help("areas\nareas here\nareas WORD",
        "Lists the areas that have come from other games, with their levels and those who wrote them.");
}

private string credit(mapping area) {
    string title = area["title"] || "", credits = area["credits"] || "";
    if (!(lower_case(title) in lower_case(credits))) credits = trim(credits + "  " + title);
    return area["builders"] ? credits + " (built by " + area["builders"] + ")" : credits;
}

protected string execute(object me, string argument) {
    mapping *areas = AREAS->query_areas();
    if (!sizeof(areas)) return "All of this game's areas are its own.";
    if (argument == "here") {
        string folder = AREAS->folder_of(object_name(environment(me)));
        areas = filter(areas, (: $1["folder"] == folder :));
        return sizeof(areas) ? credit(areas[0]) : "This place is the game's own.";
    }
    string *lines = filter(map(areas, #'credit) - ({ "" }), (: lower_case(argument) in lower_case($1) :));
    if (!sizeof(lines)) return "No area has that in its credits.";
    me->page(implode(lines, "\n"));
    return 0;
}
