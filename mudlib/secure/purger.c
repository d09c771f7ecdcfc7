// Clears floods of objects, for the "purge" command. A wizard may clear what that wizard may write.
#pragma no_clone, no_inherit

#include <mudlib.h>
#include <quotas.h>

inherit "/secure/record";

// Gives the answer for the wizard who typed. `path` says whose business it is.
private string purge(string path, int kind, object|string what, int takes_carried) {
    require_actor(RANK_WIZARD);
    if (!master()->may_write(geteuid(actor()), path)) return "You may purge only what you may write.";
    int *counts = purge_objects(kind, what, takes_carried);
    return "Destructed " + counts[0] + (counts[0] == 1 ? " object." : " objects.")
        + (counts[1] ? " Players carry " + counts[1] + " more, which -f takes too." : "");
}

// `owner` is "wizard:NAME" or "domain:NAME".
string purge_owner(string owner, int takes_carried) {
    if (!regmatch(owner, "^(wizard|domain):\\w+$")) return "An owner is wizard:NAME or domain:NAME.";
    string *parts = explode(owner, ":");
    string folder = (parts[0] == "wizard" ? "/players/" : "/domains/") + parts[1];
    return purge(folder + "/file", PURGE_UID, owner, takes_carried);
}

string purge_file(string file, int takes_carried) {
    if (owner_of(file) in ({ "root", "lib" }) || absolute_path(file) == PLAYER) return file + " is protected.";
    return purge(file, PURGE_FILE, file, takes_carried);
}

string purge_contents(object place) {
    string path = place == actor() ? "/players/" + place->query_name() + "/file" : load_name(place);
    return purge(path, PURGE_CONTENTS, place, 0);
}
