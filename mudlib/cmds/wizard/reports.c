#include <habits.h>
#include <mudlib.h>

inherit TOOL;

#define MOST_SHOWN 100

protected void create() {
    set_help("reports\nreports done NUMBER",
        "Lists what players have sent with \"bug\", \"typo\" and \"idea\", or closes one of those reports.");
}

private string describe(mapping report) {
    return coloured("BOLD", report["number"] + ". " + capitalize(report["kind"])) + " from "
        + capitalize(report["from"])
        + strftime(", %Y-%m-%d, in ", report["time"]) + literal(report["room"]) + "\n" + report["text"];
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument);
    if (parts[0] == "done") return REPORTS->close(number_in(parts[1])) ? "Closed." : "No such report is open.";
    if (argument != "") return show_usage();
    mapping *open = REPORTS->query_open();
    if (!sizeof(open)) return "No report is open.";
    me->page(implode(map(open[0..MOST_SHOWN - 1], #'describe), "\n")
        + (sizeof(open) > MOST_SHOWN ? "\n" + (sizeof(open) - MOST_SHOWN) + " newer ones wait behind these." : ""));
    return 0;
}
