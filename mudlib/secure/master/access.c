// What code may do.
//
// The code of a wizard or a domain has the rights of its own euid, whoever calls it. The lib's commands and
// daemons have none of their own: they borrow those of the player who typed, and only while no other code is
// among their callers. So nothing is gained by calling them, or by making a player call them.
#pragma no_simul_efuns

#include "/include/mudlib.h"
#include "/sys/driver_info.h"
#include "/sys/quotas.h"
#include "/sys/rtlimits.h"

virtual inherit "/secure/identity";
virtual inherit "/secure/master/keeping";
virtual inherit "/secure/master/places";

private string rights_of(mixed caller) {
    if (!caller) return "nobody";
    if (is_root(caller) || !is_trusted(caller) && !is_player(caller)) return geteuid(caller) || "nobody";
    object actor = actor_among(caller_stack() + ({ caller }));
    return actor ? geteuid(actor) : "nobody";
}

// The folders in which an euid may write, each with a slash at its end.
private string *folders_of(string euid) {
    if (euid == "root") return ({ "/" });
    string kind, name;
    if (sscanf(euid, "%s:%s", kind, name) != 2) return ({});
    if (kind == "domain") return ({ "/domains/" + name + "/" });
    int rank = ACCOUNTS->query_rank(name);
    // Only an admin in person: the code in an admin's folder is a wizard's code.
    if (rank == RANK_ADMIN && kind == "player") return ({ "/" });
    if (rank == RANK_PLAYER) return ({});
    return ({ "/players/" + name + "/" }) + map(ACCOUNTS->query_domains(name), (: "/domains/" + $1 + "/" :));
}

private int is_within(string path, string *folders) {
    foreach (string folder: folders)
        if (path[..sizeof(folder) - 1] == folder) return 1;
    return 0;
}

// Lower case, since the host's file system may not tell the cases apart.
private int is_secret(string path) { return strstr(lower_case(path), "/secure/", 1) > 0; }

// Whether an euid may write the file.
int may_write(string euid, string path) { return is_within(absolute_path(path), folders_of(euid)); }

// All files are open to reading, but for those in a "secure" folder of a wizard or a domain.
int may_read(string euid, string path) { return !is_secret(absolute_path(path)) || may_write(euid, path); }

protected mixed valid_read(string path, string euid, string efun_name, mixed caller) {
    if (!path || " " in path) return 0;
    // get_dir() lists a folder when its path ends in "/" or "/.".
    string file = absolute_path(path) + (regmatch(path, "/\\.?$") ? "/." : "");
    return !is_secret(file) || may_write(rights_of(caller), file) ? file : 0;
}

protected mixed valid_write(string path, string euid, string efun_name, mixed caller) {
    if (" " in path) return 0;
    // These put the file inside a folder that they are given.
    int is_folder = efun_name in ({ "copy_file", "rename_to" }) && file_size(path) == -2;
    return may_write(rights_of(caller), is_folder ? path + "/file" : path) && absolute_path(path);
}

// A key that begins like a folder belongs to those who may write there. Only /secure has the other keys.
protected int valid_store(string key, string euid, string efun_name, mixed caller) {
    if (euid == "root") return 1;
    return is_within(key, euid == "lib" ? ({ "/daemons/" }) : folders_of(euid || "nobody") - ({ "/" }));
}

// `from` may be a header; `program` is the file that is being compiled.
protected int|string include_file(string name, string from, int is_system, string program) {
    foreach (string folder: ({ absolute_path("..", from), "/include", "/sys" }))
        if (!may_read(owner_of(program), absolute_path(name, folder))) return -1;
    return !is_system && moved_to(absolute_path(name, absolute_path("..", from)));
}

protected int|string inherit_file(string name, string program) {
    string heir = owner_of(program);
    if (owner_of(name) in ({ "root", "lib" })) return heir in ({ "root", "lib" }) ? 0 : -1;
    return may_read(heir, name) ? moved_to(absolute_path(name[<2..] == ".c" ? name : name + ".c")) : -1;
}

// Whether limits grant fewer ticks than are left, change nothing else, and leave the caller to pay.
private int is_tighter(int *limits) {
    if (limits[LIMIT_EVAL] <= 0 || limits[LIMIT_EVAL] >= get_eval_cost()) return 0;
    // 0 is what limited() takes when it is given no cost.
    if (!(limits[LIMIT_COST] in ({ 0, -100 }))) return 0;
    int *now = driver_info(DI_CURRENT_RUNTIME_LIMITS);
    for (int tag = LIMIT_EVAL + 1; tag < LIMIT_MAX; tag++)
        if (tag != LIMIT_COST && limits[tag] != now[tag]) return 0;
    return 1;
}

protected int privilege_violation(string operation, mixed who, mixed what, mixed program) {
    // During a compile `who` is the name of a file, which any program could have included.
    if (stringp(who)) return owner_of(program) == "root" ? 1 : -1;
    if (is_root(who)) return 1;
    switch (operation) {
    case "execute_command":
        return who == what ? 1 : -1;
    case "limited":
        return is_tighter(program) ? 1 : -1;
    case "binary_port":
        return is_trusted(who) ? 1 : -1;
    case "input_to":
        return is_player(who) && who == what ? 1 : -1;
    }
    return -1;
}

protected int valid_exec(string program) { return "/" + program == LOGIN + ".c" && is_root(previous_object()); }

protected int valid_snoop(object snooper, object victim) {
    object actor = actor_among(caller_stack());
    if (!victim) return !!actor || previous_object() == snooper;
    return actor == snooper && is_player(victim) && !victim->is_busy()
        && snooper->query_rank() > victim->query_rank();
}

protected int valid_query_snoop(object victim) { return !!actor_among(caller_stack()); }

// Players and the lib's own objects.
private int is_protected(object ob) { return is_player(ob) || is_trusted(ob) || is_lib_blueprint(ob); }

protected int query_allow_shadow(object victim) {
    if (is_protected(victim) || interactive(victim)) return 0;
    return geteuid(victim) == "nobody" || may_write(geteuid(previous_object()), load_name(victim));
}

private void rescue_players(object place) {
    foreach (object player: filter(all_inventory(place), #'is_player)) {
        set_environment(player, load_object(object_name(place) == LIMBO ? START_ROOM : LIMBO));
        player->note_kept_move();
        player->tell("The world around you comes apart.");
    }
}

// What an object holds goes with it, however much that is, but for players.
protected mixed prepare_destruct(object victim) {
    mixed culprit = previous_object();
    if (is_protected(victim) && culprit != victim && !may_write(rights_of(culprit), "/secure/master.c"))
        return object_name(victim) + " is protected.\n";
    if (load_name(victim) in ({ PLAYER, DATABASE_NPC })) catch(victim->prepare_destruct(); publish);
    note_destruction(victim);
    if (first_inventory(victim)) purge_objects(PURGE_CONTENTS, victim);
    if (first_inventory(victim)) rescue_players(victim);
    return 0;
}
