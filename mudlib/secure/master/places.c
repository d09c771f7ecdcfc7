// Where the lib's own programs are, and where they were.
#pragma no_simul_efuns

#include "/include/mudlib.h"

virtual inherit "/secure/identity";

// Whether it is a blueprint on which all the game stands, and which nobody may move, shadow or destruct.
protected int is_lib_blueprint(object ob) {
    return !clonep(ob) && !!regmatch(object_name(ob), "^/(secure|std|languages)/");
}

// Worlds have code that names files of /languages by their former place in /std. Gives the file that such a name
// stands for, or 0. A file that is still there comes first.
protected string moved_to(string file) {
    if (!regmatch(file, "^/std/(athena|mobprog)/") || file_size(file) >= 0) return 0;
    string moved = "/languages" + file[4..];
    return file_size(moved) >= 0 && moved;
}
