#include <imported.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("goto ROOM\ngoto PLAYER\ngoto DOMAIN:NUMBER",
        "Takes you to a room's file, to a player, or to the room of that number in an imported domain.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    object player = find_player(argument);
    string file = regmatch(argument, "^\\w+:[0-9]+$") ? AREAS->find_room(argument) : object_file(me, argument);
    if (!file) return "No imported domain of that name has a room of that number.";
    string refusal = !player && judge_load(file);
    if (refusal) return refusal;
    object room = player ? environment(player) : find_object(file);
    if (!room || !function_exists("query_exits", room)) return "That is no room.";
    me->travel(room, "steps into a patch of fog, and is gone.", "steps out of a patch of fog.");
    return 0;
}
