// Counts what is where, from the objects of the running game. The keys are those of moves.js.
#include <mudlib.h>

private mapping counts;

private string kind_of(object ob) { return explode(load_name(ob), "/")[<1]; }

private void count_contents(object holder, string name) {
    foreach (object ob: all_inventory(holder)) {
        string kind = kind_of(ob);
        // Scripts make these when a player first comes.
        if (kind in ({ "figure", "gull", "warp" })) continue;
        if (kind == "coins") counts[name + " pence"] += ob->query(P_COINS);
        else if (!is_player(ob)) counts[(kind == "cat" ? "town" : name) + " " + kind]++;
        if (kind == "lantern") counts["lantern " + (ob->query(P_LIGHT) ? "lit" : "out")]++;
        if (kind == "cat") counts["cat pence"] += ob->query(P_COINS);
        // What a corpse holds is counted as the room's, since it falls there in time.
        if (!is_player(ob)) count_contents(ob, kind == "corpse" ? name : kind);
    }
}

void run(string *rooms) {
    counts = ([]);
    object *loaded = map(rooms, (: load_object("/domains/estuary/" + $1) :));
    foreach (object room: loaded) {
        count_contents(room, kind_of(room));
        foreach (string way: room->query_exits())
            if (room->query_door_name(way)) counts[kind_of(room) + " door " + room->query_door_state(way)]++;
        if (kind_of(room) == "sluice") counts["sluice open"] = room->is_open();
    }
    foreach (object player: players()) {
        string name = player->query_name();
        count_contents(player, name);
        counts[name + " pence"] = player->query(P_COINS);
        counts[name + " xp"] = player->query(P_XP);
        counts[name + " wielding"] = sizeof(player->query_equipment());
        counts[name + " in " + kind_of(environment(player))]++;
        counts[name + " wimpy " + player->query(P_WIMPY)]++;
        counts[name + " is " + player->query(P_GENDER)]++;
        counts[name + " alias " + (player->query_setting("aliases") || ([]))["motto"]]++;
    }
    write_file("/players/ada/audit.json", json_serialize(counts), 1);
}
