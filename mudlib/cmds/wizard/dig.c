#include <files.h>
#include <habits.h>
#include <mudlib.h>

inherit TOOL;

#define CREATE_LINE "^\\s+\\w*::create\\(\\);\\s*$"
#define EXIT_LINE   "^(    |\t)add_exit\\(.*\\);\\s*$"
#define OPPOSITES ([ \
    "north": "south", "south": "north", "east": "west", "west": "east", "up": "down", "down": "up", \
    "northeast": "southwest", "southwest": "northeast", "northwest": "southeast", "southeast": "northwest", \
    "in": "out", "out": "in", \
])

protected void create() {
    set_help("dig DIRECTION FILE [TITLE]",
        "Writes a new room with an exit back to this one, and adds the exit that leads there to this room's file. "
        "If FILE is a room already, the two are joined. A bare name is in this room's folder. You must be allowed "
        "to write both files. It is logged.");
}

int gives_way(object me, string argument) { return !OPPOSITES[COMMANDS->full_form(split_word(argument)[0])]; }

private string quoted(string text) { return "\"" + regreplace(text, "[\"\\\\]", "\\\\&", 1) + "\""; }

private string exit_line(string from, string direction, string to) {
    string folder = absolute_path("..", from);
    string target = absolute_path("..", to) == folder ? explode(to, "/")[<1] : to;
    return "    add_exit(" + quoted(direction) + ", " + quoted(target) + ");";
}

private string new_room(string title, string exit) {
    return "#include <mudlib.h>\n\ninherit ROOM;\n\nprotected void create() {\n    ::create();\n"
        "    set(P_SHORT, " + quoted(title) + ");\n    set(P_LONG, \"Nothing is here yet.\");\n" + exit + "\n}\n";
}

// The source with the line after the exits of its create(), or else after ::create(); 0 if it has no such place.
private string with_line(string file, string line) {
    string source;
    if (catch(source = read_file(file + ".c"); nolog) || !source) return 0;
    string *lines = explode(source, "\n");
    int at = -1;
    foreach (int number: sizeof(lines)) {
        if (at >= 0 && regmatch(lines[number], "^\\}")) break;
        if (regmatch(lines[number], at < 0 ? CREATE_LINE : EXIT_LINE)) at = number;
    }
    if (at < 0) return 0;
    return implode(lines[..at] + ({ line + (lines[at][<1] == '\r' ? "\r" : "") }) + lines[at + 1..], "\n");
}

private string judge_room(object me, string file, string direction) {
    string refusal = judge_write(me, file + ".c") || judge_load(file);
    if (refusal) return refusal;
    if (!function_exists("query_exits", find_object(file))) return literal(file) + " is no room.";
    if (file->find_exit(direction)) return literal(file) + " has an exit " + direction + " already.";
    return !with_line(file, "") && "dig needs a line with only ::create(); in " + literal(file) + ".c, and UTF-8.";
}

private string update(string file, string direction) {
    string answer = RELOADER->update(file);
    return !file->find_exit(direction) && literal(answer);
}

protected string execute(object me, string argument) {
    string *parts = split_word(argument), *rest = split_word(parts[1]);
    string direction = COMMANDS->full_form(parts[0]), back = OPPOSITES[direction];
    if (!back || rest[0] == "") return show_usage();
    if (clonep(environment(me))) return "This room is a clone, and has no file of its own.";
    string here = load_name(environment(me));
    string there = object_file(me, rest[0][0] in "/~" ? rest[0] : absolute_path(rest[0], absolute_path("..", here)));
    if (!regmatch(there, "^(/[\\w-]+)+$")) return "The name of a room's file has letters, digits, _ and -.";
    if (there == here) return "That is this room.";
    int is_new = file_size(there + ".c") < 0;
    string refusal = judge_room(me, here, direction)
        || (is_new ? judge_write(me, there + ".c") : judge_room(me, there, back));
    if (refusal) return refusal;
    if (file_size(absolute_path("..", there)) != FSIZE_DIR)
        return "There is no folder " + absolute_path("..", there) + ".";

    string title = rest[1] != "" ? rest[1] : capitalize(regreplace(explode(there, "/")[<1], "[_-]", " ", 1));
    string way_back = exit_line(there, back, here);
    if (!write_file(there + ".c", is_new ? new_room(title, way_back) : with_line(there, way_back), 1))
        return "Cannot write " + there + ".c.";
    if (!write_file(here + ".c", with_line(here, exit_line(here, direction, there)), 1))
        return "Cannot write " + literal(here) + ".c.";
    STAFF->note("dug " + direction + " from " + literal(here) + " to " + there);
    return find_object(there) && update(there, back) || update(here, direction)
        || (is_new ? "Wrote " : "Joined ") + there + ".c, behind the exit " + direction + ".";
}
