#include <mudlib.h>

inherit TOOL;

#define MOST 50

protected void create() {
    set_help("place FILE [COUNT]\nplace",
        "Makes a monster, a thing or a .prog file part of this room: it comes back at each reset and boot. "
        "The count 0 takes it away again. Alone, it lists what has been placed. The list is the file "
        "ROOM.supplies, beside the room's own.");
}

protected string execute(object me, string argument) {
    string room = load_name(environment(me)), list = room + ".supplies";
    string *lines = map(explode(read_file(list) || "", "\n"), (: trim(printable($1)) :)) - ({ "" });
    string *words = words_of(argument);
    if (!sizeof(words)) return sizeof(lines) ? literal(implode(lines, "\n")) : "Nothing has been placed here.";
    if (sizeof(words) > 2 || sizeof(words) == 2 && !regmatch(words[1], "^[0-9]{1,9}$")) return show_usage();
    int count = sizeof(words) == 2 ? to_int(words[1]) : 1;
    if (count > MOST) return "That is more than " + MOST + ".";
    string file = object_file(me, words[0]);
    string refusal = judge_write(me, list) || count && judge_load(file);
    if (refusal) return refusal;
    if (count && !function_exists("a_name", find_object(file)))
        return literal(file) + " is neither a thing nor a monster.";

    string folder = absolute_path("..", room);
    string *others = filter(lines, (: regreplace(absolute_path(words_of($1)[0], folder), "\\.c$", "", 0) != file :));
    if (!count && sizeof(others) == sizeof(lines)) return literal(file) + " has not been placed here.";
    if (count) others += ({ file + " " + count });
    if (!(sizeof(others) ? write_file(list, implode(others, "\n") + "\n", 1) : rm(list)))
        return "Cannot write " + literal(list) + ".";
    me->tell(literal(RELOADER->update(room)));
    if (count && !environment(me)->is_supplied_with(file))
        return "It is listed, and will come once this room compiles and its create() calls ::create().";
    return literal(count ? "Placed " + file + "." : "Removed " + file + ".");
}
