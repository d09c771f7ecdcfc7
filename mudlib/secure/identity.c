// Who is who. The master and the simul_efuns both inherit this.
//
// An object's euid follows from its file, never from who made it:
//
//   root         /secure: may do everything, and checks its own callers
//   lib          /cmds and /daemons: acts with the rights of the player who typed
//   wizard:NAME  /players/NAME
//   domain:NAME  /domains/NAME
//   player:NAME  a player who has logged in
//   nobody       all else, /std and /languages included
#pragma no_simul_efuns

#include "/include/mudlib.h"

// The absolute form of `path`, without "." and "..". A relative path begins in `folder`.
nomask string absolute_path(string path, string folder = "/") {
    string *parts = ({});
    foreach (string part: explode(path[0..0] == "/" ? path : folder + "/" + path, "/")) {
        if (part == "..") parts = parts[..<2];
        else if (part != "" && part != ".") parts += ({ part });
    }
    return "/" + implode(parts, "/");
}

// The euid that objects of this file get.
nomask string owner_of(string file) {
    string *parts = explode(absolute_path(file), "/")[1..];
    if (sizeof(parts) > 1 && parts[0] == "secure") return "root";
    if (sizeof(parts) > 1 && parts[0] in ({ "cmds", "daemons" })) return "lib";
    if (sizeof(parts) > 2 && parts[0] == "players") return "wizard:" + parts[1];
    if (sizeof(parts) > 2 && parts[0] == "domains") return "domain:" + parts[1];
    return "nobody";
}

// Whether it is an object of /secure.
nomask int is_root(mixed who) { return objectp(who) && geteuid(who) == "root"; }

// Whether it is an object of /secure, /cmds or /daemons.
nomask int is_trusted(mixed who) { return objectp(who) && geteuid(who) in ({ "root", "lib" }); }

// Whether it is a player who has logged in, connected or not.
nomask int is_player(mixed who) { return objectp(who) && (geteuid(who) || "")[0..6] == "player:"; }

// The player whose own input led to these calls, with only trusted code in between; otherwise 0.
nomask object actor_among(mixed *callers) {
    object player = this_interactive();
    if (!is_player(player) || !(player in callers)) return 0;
    foreach (mixed caller: callers)
        if (caller != player && !is_trusted(caller)) return 0;
    return player;
}
