#include <habits.h>
#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("trans NAME [ROOM]", "Brings a player of lower rank to you, or to a room's file. It is logged.");
}

protected string execute(object me, string argument) {
    if (argument == "") return show_usage();
    string *parts = split_word(argument);
    object player = find_player(parts[0]);
    if (!player) return "Nobody of that name is playing.";
    string file = parts[1] != "" && object_file(me, parts[1]);
    string refusal = STAFF->judge_power_over(player) || file && judge_load(file);
    if (refusal) return refusal;
    object room = file ? find_object(file) : environment(me);
    if (!room || !function_exists("query_exits", room)) return "That is no room.";
    if (room == environment(player)) return player->a_name() + " is there already.";
    STAFF->note("moved " + player->query_name() + " to " + literal(object_name(room)));
    player->tell(me->a_name() + " sends a fog for you.");
    player->make_peace();
    player->travel(room, "is taken by a patch of fog.", "stumbles out of a patch of fog.");
    return player && "You have moved " + player->a_name() + ".";
}
